"""Where a period is cut: where a net price, a billing rule or a VAT rate changes, and nowhere else."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.costs.lines import vat_rate
from tarifwerk_tariffs.format.definition import Component, Condition, Definition
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import rational
from tarifwerk_tariffs.values.units import BILLING


class Span(NamedTuple):
    """Days on one sheet."""

    first: date
    last: date
    definition: Definition
    sheet: Sheet
    version: int | None = None


def cut(spans: Sequence[Span]) -> list[list[Span]]:
    """Groups the spans that follow each other and charge alike."""
    groups = [[spans[0]]]
    for span in spans[1:]:
        if _charge_alike(groups[-1][0], span):
            groups[-1].append(span)
        else:
            groups.append([span])
    return groups


def _charge_alike(old: Span, new: Span) -> bool:
    if old.sheet.definition == new.sheet.definition:
        return all(_price(old.sheet, key) == _price(new.sheet, key) for key in new.sheet.prices)
    return _terms(old) == _terms(new)


def _terms(span: Span) -> object:
    """Without labels, formulas and the order of components and choices."""
    definition = span.definition
    defaults = {name: option.default for name, option in definition.options.items() if option.default}
    components = {name: (_rules(one), _rows(span, name)) for name, one in definition.components.items()}
    return defaults, set(definition.best_billing or ()), components


def _rules(component: Component) -> object:
    sigmoid = component.sigmoid
    return (
        (component.model, component.banded_by, component.minimum, component.started),
        (sigmoid.b, sigmoid.c, sigmoid.round, sigmoid.round is None or component.unit) if sigmoid else None,
        (_unordered(component.when), component.per, component.contained_in, component.billed),
        (set(component.floor_for or ()), set(component.cap_for or ())),
    )


def _rows(span: Span, name: str) -> object:
    component = span.definition.components[name]
    prices = [_price(span.sheet, slot.key) for slot in component.slots(name)]
    if component.choices:
        return dict(zip((_unordered(choice.when) for choice in component.choices), prices, strict=True))
    if name in (span.definition.best_billing or ()):
        return prices  # its bounds only describe
    return prices, [(band.up_to, band.covers) for band in component.bands]


def _price(sheet: Sheet, key: str) -> object:
    """12 ct/kWh is 120 EUR/MWh. A yearly and a monthly price differ, as they count a day differently."""
    billing = BILLING[sheet.prices[key]["unit"]]
    euros = rational(sheet.net(key)) * rational(billing.euros)
    return euros, billing.quantity, billing.due, vat_rate(sheet, key)


def _unordered(condition: Condition) -> object:
    return frozenset((option, frozenset(values)) for option, values in condition.items())
