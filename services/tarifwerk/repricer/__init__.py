"""Compares the timelines of tariffs with the ledger, and appends the difference."""
