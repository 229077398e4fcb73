"""English and German: the catalogues, the notation of figures and dates, and the wording of messages."""
