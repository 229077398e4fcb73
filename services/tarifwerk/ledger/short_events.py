"""A price event's `changes` repeat its `prices`, and are over half of it. The ledger stores what they add."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import orjson

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.sheets import Price

OLD_PRICES = "old prices"  # in place of `changes`. No name in a tariff file has a space
_MARK = f'"{OLD_PRICES}":{{'
_PLAIN = ("unit", "net", "gross")


def old_prices(before: Mapping[str, "Price"], after: Mapping[str, "Price"]) -> dict[str, object]:
    """Of each price that has changed: `[net, gross]` if that says all, else the price, or null for none."""
    found: dict[str, object] = {}
    for key, new in after.items():
        old = before.get(key)
        if old == new:
            continue
        is_plain = old and len(old) == len(_PLAIN) and old["unit"] == new["unit"]
        found[key] = (old["net"], old["gross"]) if old and is_plain else old
    return found | {key: old for key, old in before.items() if key not in after}


def as_published(stored: str) -> str:
    """Any other payload stays as it is. So does a damaged one, which the audit reports."""
    if not isinstance(stored, str) or _MARK not in stored:
        return stored
    try:
        event = orjson.loads(stored)
        if orjson.dumps(event) != stored.encode():
            return stored
        data = event["data"]
        changes = _changes(data[OLD_PRICES], data["prices"])
        if "changes" in data:
            return stored
    except (ValueError, LookupError, TypeError, AttributeError):
        return stored
    data[OLD_PRICES] = changes
    return orjson.dumps(event).decode().replace(_MARK, '"changes":{', 1)


def _changes(olds: Mapping[str, Any], prices: Mapping[str, Any]) -> dict[str, object]:
    changes: dict[str, object] = {}
    for key, old in olds.items():
        new = prices.get(key)
        if isinstance(old, list):
            net, gross = old
            changes[key] = {"old": {"unit": prices[key]["unit"], "net": net, "gross": gross}, "new": new}
        else:
            changes[key] = {"old": old, "new": new}
    return changes
