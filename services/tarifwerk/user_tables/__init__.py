"""A user's own table, such as one of contracts or of customers."""

from tarifwerk.user_tables.finding import MAX_ROWS, read_table
from tarifwerk.user_tables.table import Notation, UserTable, head_key

__all__ = ["MAX_ROWS", "Notation", "UserTable", "head_key", "read_table"]
