"""Letters about new prices. Nothing here records or logs: the ledger could not forget a customer."""
