"""What a customer pays on a sheet."""
