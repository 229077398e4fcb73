"""A failure that is nobody's input."""


class Unavailable(Exception):
    """The ledger or the bus cannot be used just now. Nothing is lost, and trying again later may work."""
