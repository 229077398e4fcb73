"""What the billing rules come to on a tariff's first day, and signs of a mistake in them."""

import re
from collections.abc import Iterator

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.costs.break_even import BreakEven, Regime, break_evens
from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.units import BILLING

_RECURRING = re.compile(
    r"(?i)(grund|leistungs|jahres|mess|verrechnungs|bereitstellungs)(preis|entgelt)|^(gp|lp|mp|leistung)\b"
)


def warnings(preview: Preview) -> Iterator[Problem]:
    definition = preview.definition
    for name, component in definition.components.items():
        # Many sheets print a yearly price as €/kW, and it would silently be missing from every sum.
        if BILLING[component.unit].is_one_off and _RECURRING.search(component.label or name):
            message = Message(
                "{unit} is a one-off fee, which no year's sum contains. If this recurs, write {unit}/a",
                unit=component.unit,
            )
            yield Problem(("components", name, "unit"), message)
    points = _break_evens(preview)
    if not definition.best_billing or points is None:
        return
    steps = range(1, len(definition.components[definition.best_billing[0]].bands) + 1)
    paid = {regime.step for point in points for regime in (point.below, point.above)}
    if not points and len(steps) > 1:
        yield Problem(("best_billing",), Message("there is no break-even point: check the steps' prices"))
    elif points and (unpaid := [step for step in steps if step not in paid]):
        message = Message("no consumption pays step {steps}: check the prices", steps=unpaid)
        yield Problem(("best_billing",), message)


def notes(preview: Preview) -> Iterator[Problem]:
    """For comparing with the points that the sheet prints."""
    if points := _break_evens(preview):
        changes = [Message("{kwh} kWh ({then})", kwh=point.kwh, then=_named(point.above)) for point in points]
        limits = [name for point in points for name in point.below.limits + point.above.limits]
        place: Place = ("best_billing",) if preview.definition.best_billing else ("components", limits[0])
        yield Problem(place, Message("the break-even points are {points}", points=changes))


def _break_evens(preview: Preview) -> list[BreakEven] | None:
    """None if they depend on a ledger or on the customer."""
    definition = preview.definition
    tables = [definition.components[name] for name in definition.best_billing or ()]
    has_limit = any(one.floor_for or one.cap_for for one in definition.components.values())
    if not (tables or has_limit) or any(table.when or table.per for table in tables):
        return None
    try:
        return break_evens(definition, preview.sheet(definition.valid_from))
    except (Blocked, Refused):
        return None


def _named(regime: Regime) -> Message:
    if regime.limits:
        return Message("above it {names}", names=list(regime.limits))
    if regime.step:
        return Message("above it step {step}", step=regime.step)
    return Message("above it the usual prices")
