"""Signs of a mistake in a tariff's tables, at the prices of its first day."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import islice, product

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.costs.customers import FIELDS
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.costs.rules import why_never_added
from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.format.definition import Component, Definition
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, places_of, rational, rounded
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS, Quantity, sockel_unit

_JUST_ABOVE = Decimal("1e-9")
_ROUNDING = Decimal("0.01")  # lines are rounded one by one, so a cent is no fall
_MAX_COMBINATIONS = 1000


def warnings(preview: Preview) -> Iterator[Problem]:
    definition = preview.definition
    sheet = preview.sheet(definition.valid_from)
    for name, component in definition.components.items():
        with suppress(Blocked):  # its prices need a ledger
            if component.model == "sockel":
                yield from _sockel_disagrees(name, component, sheet)
        yield from _sigmoid_falls(name, component)
    for kind in FIELDS:
        yield from _cost_falls(definition, sheet, kind)


def _sockel_disagrees(name: str, component: Component, sheet: Sheet) -> Iterator[Problem]:
    unit = component.unit
    scale = rational(BILLING[unit].euros_a_year) / rational(BILLING[sockel_unit(unit)].euros_a_year)
    below = covered = Decimal(0)
    price = last = from_the_start = Rational(0)
    for index, band in enumerate(component.bands):
        key = f"{name}.{index + 1}"
        printed = sheet.prices[f"{key}.sockel"]["net"] if index or f"{key}.sockel" in sheet.prices else "0"
        covers = below if band.covers is None else band.covers
        step = (rational(covers) - rational(covered)) * price * scale
        from_the_start = from_the_start + step if index else Rational(printed)
        # Sheets round either each step or only the total. One wrong Sockel then draws one warning.
        sums = [rounded(total, places_of(printed)) for total in (last + step, from_the_start)]
        if index and printed not in sums:
            yield Problem(
                ("components", name, "bands", index, "sockel"),
                Message(
                    "the Sockel is {printed}, but the band below adds up to {total}; the printed Sockel "
                    "holds",
                    printed=Decimal(printed),
                    total=Decimal(sums[0]),
                ),
            )
        below, covered, last, price = band.up_to or below, covers, Rational(printed), rational(sheet.net(key))


def _sigmoid_falls(name: str, component: Component) -> Iterator[Problem]:
    if component.sigmoid:
        a, c, d = map(rational, (component.sigmoid.a, component.sigmoid.c, component.sigmoid.d))
        # The slope of quantity times price is never below d - a (c - 1)² / 4c, and reaches it.
        if c > 1 and a * (c - 1) ** 2 > 4 * c * d:
            message = Message(
                "above b there is a range in which the cost falls as the quantity rises: check c and d"
            )
            yield Problem(("components", name, "sigmoid"), message)


def _cost_falls(definition: Definition, sheet: Sheet, kind: Quantity) -> Iterator[Problem]:
    """Only steps and Sockel tables jump, and under best_billing not even these. A customer's jumps add up."""
    jumping = {
        name: component
        for name, component in definition.components.items()
        if component.model in ("steps", "sockel")
        and component.banded_by == kind
        and not (component.contained_in or why_never_added(component))
        and name not in (definition.best_billing or ())
    }
    jumps = {name: _jumps(definition, sheet, name) for name in jumping}
    for names in _paid_together(definition, jumping):
        if any(jumps[name] is None for name in names):
            continue
        totals: defaultdict[Decimal, Decimal] = defaultdict(Decimal)
        places: dict[Decimal, Place] = {}
        for name in names:
            for index, (bound, jump) in enumerate((jumps[name] or {}).items()):
                totals[bound] += jump
                if jump < 0 or bound not in places:
                    places[bound] = ("components", name, "bands", index)
        if limited := _with_their_limits(definition, names):
            with suppress(Blocked, Refused):
                totals.update(_jumps_at(definition, sheet, limited, kind, totals))
        for bound, total in totals.items():
            if total < -_ROUNDING:
                message = Message(
                    "a year's cost falls by {amount} EUR on crossing {bound} {unit}",
                    amount=-total,
                    bound=bound,
                    unit=QUANTITY_UNITS[kind],
                )
                yield Problem(places[bound], message)


def _jumps(definition: Definition, sheet: Sheet, name: str) -> dict[Decimal, Decimal] | None:
    """By bound. None if they depend on a ledger or on another quantity."""
    component = definition.components[name]
    bounds = [band.up_to or Decimal(0) for band in component.bands[:-1]]
    try:
        return _jumps_at(definition, sheet, [name], component.banded_by, bounds)
    except (Blocked, Refused):
        return None


def _jumps_at(
    definition: Definition, sheet: Sheet, names: Sequence[str], kind: Quantity, bounds: Iterable[Decimal]
) -> dict[Decimal, Decimal]:
    """For a customer who pays these components; the first one's `when` wins."""
    options: dict[str, str] = {}
    for component in (definition.components[name] for name in reversed(names)):
        options |= {option: values[0] for option, values in component.when.items()}
        if component.per:
            options[component.per] = "1"

    def cost(quantity: Decimal) -> Decimal:
        return quote(definition, sheet, Customer(options=options, **{FIELDS[kind]: quantity}), names).net

    return {bound: cost(bound + _JUST_ABOVE) - cost(bound) for bound in bounds}


def _with_their_limits(definition: Definition, names: Sequence[str]) -> list[str]:
    """These, and the floors and caps that may even out their jumps. Empty if there is none."""
    related = []
    for name, component in definition.components.items():
        limited = component.floor_for or component.cap_for
        if limited and {name, *limited} & set(names):
            related += [name, *limited]
    return [*names, *related] if related else []


def _paid_together(definition: Definition, components: dict[str, Component]) -> set[tuple[str, ...]]:
    options = sorted({option for component in components.values() for option in component.when})
    combinations = product(*(definition.options[option].values or () for option in options))
    customers = (
        dict(zip(options, values, strict=True)) for values in islice(combinations, _MAX_COMBINATIONS)
    )
    return {
        tuple(name for name, c in components.items() if all(customer[o] in c.when[o] for o in c.when))
        for customer in customers
    }
