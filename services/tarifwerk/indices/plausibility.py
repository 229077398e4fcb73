"""Warns of values that are read correctly but were probably written wrongly."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from statistics import median_low

from tarifwerk_tariffs.messages import Message

# Gas prices have quadrupled within a few months; a slipped decimal mark makes at least a factor of 10.
_FACTOR = 5
_REACH = 2


def outliers(values: Mapping[str, Decimal], periods: Collection[str]) -> list[Message]:
    """Warnings for those of `periods` whose values are far from their neighbours."""
    order, wanted = sorted(values), set(periods)
    # Rates of change cross zero, where a ratio says nothing.
    if sum(value < 0 for value in values.values()) > 1:
        return []
    warnings = []
    for at, period in enumerate(order):
        around = order[max(at - _REACH, 0) : at] + order[at + 1 : at + 1 + _REACH]
        if period not in wanted or not around:
            continue
        far = [other for other in around if is_far(values[period], values[other])]
        # One far neighbour among several is the odd one itself, unless the level shifts here for good.
        shifts = at > 0 and all(other in far for other in around if other < period)
        if len(far) * 2 > len(around) or (shifts and (at > 1 or order[0] not in wanted)):
            usual = median_low(values[other] for other in far)
            warnings.append(
                Message(
                    "{period}: {value} is far from its neighbours, such as {usual}. "
                    "Check the decimal mark and the unit.",
                    period=period,
                    value=values[period],
                    usual=usual,
                )
            )
    return warnings


def is_far(one: Decimal, other: Decimal) -> bool:
    low, high = sorted((one, other))
    return low != high and high >= low * _FACTOR
