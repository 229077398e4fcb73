"""What customers pay for a period. Nothing here writes or logs: the ledger could not forget a customer."""
