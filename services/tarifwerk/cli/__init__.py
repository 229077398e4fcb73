"""Commands: each parses its arguments, calls one use case and prints the result."""
