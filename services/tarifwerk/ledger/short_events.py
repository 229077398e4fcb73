"""A price event's `changes` repeat its `prices`, and are over half of it. The ledger stores what they add."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import orjson

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.sheets import Price

OLD_PRICES = "old prices"  # in place of `changes`. No name in a tariff file has a space
_MARK = f'"{OLD_PRICES}":'.encode()
_PLAIN_FIELDS = 3  # unit, net and gross


def old_prices(before: Mapping[str, "Price"], after: Mapping[str, "Price"]) -> object:
    """Of each price that has changed: `[net, gross]` if that says all, else the price, or null for none.

    By key, or as a list if these are all of the new prices.
    """
    found: dict[str, object] = {}
    for key, new in after.items():
        old = before.get(key)
        if old == new:
            continue
        if old and len(old) == _PLAIN_FIELDS and old["unit"] == new["unit"]:
            found[key] = old["net"], old["gross"]
        else:
            found[key] = old
    if before.keys() != after.keys():
        found |= {key: old for key, old in before.items() if key not in after}
    return list(found.values()) if list(found) == list(after) else found


def as_published(payload: str | bytes) -> bytes:
    """Any other payload stays as it is. So does a damaged one, which the audit reports."""
    stored = payload.encode() if isinstance(payload, str) else payload
    head, mark, tail = stored.partition(_MARK)
    if not mark:
        return stored
    try:
        data = orjson.loads(stored)["data"]
        olds = orjson.dumps(data[OLD_PRICES])
        changes = orjson.dumps(_changes(data[OLD_PRICES], data["prices"]))
    except (ValueError, LookupError, TypeError, AttributeError):
        return stored
    if "changes" in data or not tail.startswith(olds):
        return stored
    return b"".join((head, b'"changes":', changes, tail[len(olds) :]))


def _changes(olds: Any, prices: Mapping[str, Any]) -> dict[str, object]:
    pairs = zip(prices, olds, strict=True) if isinstance(olds, list) else olds.items()
    changes: dict[str, object] = {}
    for key, old in pairs:
        new = prices.get(key)
        if isinstance(old, list):
            net, gross = old
            changes[key] = {"old": {"unit": prices[key]["unit"], "net": net, "gross": gross}, "new": new}
        else:
            changes[key] = {"old": old, "new": new}
    return changes
