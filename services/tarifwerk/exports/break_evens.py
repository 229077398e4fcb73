"""From which consumption another step, a Mindestpreis or a Höchstpreis applies, as sentences."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.comparisons import Terms
from tarifwerk_tariffs.costs.break_even import Regime, break_evens
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Definition


def break_even_sentences(terms: Terms) -> Iterator[str]:
    try:
        points = break_evens(terms.definition, terms.sheet)
    except Refused:  # they depend on more than the consumption, so no figure is right for all customers
        return
    if not points:
        return
    ranges = []
    lower = ""
    for kwh, alike in groupby(points, lambda point: int(point.kwh)):
        bound = german.amount(Decimal(kwh), "kWh")
        ranges.append(f"{lower}bis {bound} {_name(terms.definition, next(alike).below)}")
        lower = f"über {german.number(Decimal(kwh))} "
    ranges.append(f"darüber {_name(terms.definition, points[-1].above)}")
    yield f"Je nach Jahresverbrauch rechnen wir so ab: {'; '.join(ranges)}."


def _name(definition: Definition, regime: Regime) -> str:
    if regime.limits:
        return f"zum {german.listed(Charge(definition, name).title for name in regime.limits)}"
    if regime.step is None or not definition.best_billing:
        return "zu den regulären Preisen"
    label = definition.components[definition.best_billing[0]].bands[regime.step - 1].label
    return f"nach Stufe {regime.step}" + (f" ({label})" if label else "")
