"""The errors that only the services know."""

from tarifwerk_tariffs.errors import Explained, Refused


class Unavailable(Explained):
    """The ledger or the bus cannot be used just now. Nothing is lost, and trying again later may work."""


class Conflict(Refused):
    """What the caller holds does not fit this ledger."""
