"""What Tarifwerk publishes: the event models and the stream names."""

from tarifwerk_contracts.events import (
    Alert,
    Event,
    IndexUpdated,
    PriceChanged,
    PriceWithdrawn,
    parse_event,
)
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES

__all__ = [
    "ALERTS",
    "DATA_FIELD",
    "INDEX_UPDATES",
    "PRICE_CHANGES",
    "Alert",
    "Event",
    "IndexUpdated",
    "PriceChanged",
    "PriceWithdrawn",
    "parse_event",
]
