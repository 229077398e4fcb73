"""What the text of one cell says: a number, a period or a unit."""
