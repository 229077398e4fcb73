"""What to do next about a tariff that waits."""

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING

from tarifwerk_tariffs.messages import Message, Parameter, Step

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.walk import Stop


def remedy_for(tariff: str, stop: "Stop") -> Step | None:
    if stop.proposal:
        return Step("approve", tariff) if stop.state == "held" else waiving(stop.on, tariff)
    return unblocking(stop.why, stop.missing) if stop.why else None


def unblocking(why: Message, missing_series: Iterable[str] = ()) -> Step | None:
    """None where the reason itself says what to do. Else, unless values are missing, the file is at fault."""
    for series in missing_series:
        return importing(series)
    if "stored_reason" in why.facts:  # from an alert, or after an internal error: the cause is unknown
        return None
    return None if _names_a_remedy(why) else Step("add", "FILE", correct="REASON")


def importing(series: str) -> Step:
    return Step("import", "FILE", series=series)


def waiving(on: date | None, *tariffs: str, **family: str) -> Step:
    return Step("waive", *tariffs, **family, on=on, max_increase="PERCENT")


def _names_a_remedy(fact: object) -> bool:
    match fact:
        case Message():
            return fact.next_step is not None or _names_a_remedy(list(fact.facts.values()))
        case [*_]:
            return any(map(_names_a_remedy, fact))
    return isinstance(fact, Parameter)
