"""What to do next about a tariff that waits."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING

from tarifwerk_tariffs.messages import Message, Parameter, Step
from tarifwerk_tariffs.values.statutory import needs_a_choice

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.walk import Stop


def remedy_for(tariff: str, stop: "Stop") -> Step | None:
    if stop.proposal:
        return Step("approve", tariff) if stop.state == "held" else waiving(stop.on, tariff)
    return unblocking(stop.why, stop.missing) if stop.why else None


def unblocking(why: Message, missing: Mapping[str, Sequence[str]]) -> Step | None:
    """None where the reason itself says what to do. Else, unless values are missing, the file is at fault."""
    if missing:
        return supplying(missing)
    if "stored_reason" in why.facts:  # from an alert, or after an internal error: the cause is unknown
        return None
    return None if _names_a_remedy(why) else Step("add", "FILE", correct="REASON")


def supplying(missing: Mapping[str, Sequence[str]]) -> Step:
    """For the first of the series that lack these periods."""
    if needs_a_choice(missing):
        return Step("add", "FILE", correct="REASON")
    return Step("import", "FILE", series=next(iter(missing)))


def waiving(on: date | None, *tariffs: str, **family: str) -> Step:
    return Step("waive", *tariffs, **family, on=on, max_increase="PERCENT")


def _names_a_remedy(fact: object) -> bool:
    match fact:
        case Message():
            return fact.next_step is not None or _names_a_remedy(list(fact.facts.values()))
        case [*_]:
            return any(map(_names_a_remedy, fact))
    return isinstance(fact, Parameter)
