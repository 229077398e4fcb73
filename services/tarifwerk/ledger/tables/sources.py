"""Index sources: how each fared, and the values that wait for a decision."""
