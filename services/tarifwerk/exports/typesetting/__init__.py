"""Sets blocks of plain text as a PDF or as a web page. What they say is decided elsewhere."""
