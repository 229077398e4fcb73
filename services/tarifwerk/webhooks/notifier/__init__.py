"""The notifier: delivers the ledger's events to webhook subscribers."""
