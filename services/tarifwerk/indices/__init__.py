"""Index values on their way into the ledger."""
