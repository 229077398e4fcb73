"""The Preisänderungsklausel: each formula, worked out, and the fixed values that it reads."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, input_title, rounded_to
from tarifwerk.exports.preisblatt.blocks import OLD, Block, Column, formula, table, text
from tarifwerk_tariffs.explain.model import ExplainedComponent, ExplainedPrice, Explanation
from tarifwerk_tariffs.explain.workings import written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.values.schedules import NAMED_SCHEDULES
from tarifwerk_tariffs.values.units import sockel_unit

_WORDS = {"base": "Basispreis", "previous": f"Preis{OLD}", "round": "runden", "trunc": "abschneiden"}
_TOKEN = re.compile(r"previous\((?P<earlier>\w+)\)|(?P<number>\d[\d.]*)|\w+|-")
_FUNCTIONS = {
    "round": "„runden(Wert; n)“ rundet kaufmännisch auf n Nachkommastellen.",
    "trunc": "„abschneiden(Wert; n)“ lässt alles nach der n-ten Nachkommastelle weg.",
    "min": "„min“ ist der kleinere der beiden Werte.",
    "max": "„max“ ist der größere der beiden Werte.",
}


def formulas(clauses: Sequence[Clause], explanation: Explanation) -> Iterator[Block]:
    if not clauses:
        return
    yield text("section", "Preisformeln" if clauses[1:] else "Preisformel")
    explained = {component.name: component for component in explanation.components}
    for clause in clauses:
        charge, component = Charge(clause.definition, clause.name), explained[clause.name]
        yield text("subsection", charge.title)
        yield text("lead", *_timing(clause), f"Das Ergebnis wird {rounded_to(clause.component.round)}.")
        named = [("Preis", clause.formula), *clause.terms.items()]
        yield formula(
            *(f"{name} = {_in_german(written(clause, part, {}))}" for name, part in named), leads=True
        )
        yield text("paragraph", *_legend(clause), *_origins(component.prices))
        yield from _workings(component)
        if "base" in clause.names and len(clause.slots) > 1:
            yield _base_prices(charge, clause)
    yield from _constants(clauses)


def _in_german(notation: str) -> str:
    """From the explanation's notation."""

    def translate(token: re.Match[str]) -> str:
        if token["earlier"]:
            return f"{token['earlier']}{OLD}"
        return (
            german.number(token[0]) if token["number"] else _WORDS.get(token[0], token[0].replace("-", "−"))
        )

    # A line breaks before a plus or minus, unless the summand is too long for that.
    summands = re.split(" (?=[+−] )", _TOKEN.sub(translate, notation))
    return " ".join(summand.replace(" ", "\xa0") if len(summand) < 50 else summand for summand in summands)


def _timing(clause: Clause) -> Iterator[str]:
    if clause.schedule == NAMED_SCHEDULES["monthly"]:
        yield "Anpassung zum Ersten jedes Monats."
    elif clause.schedule:
        days = (f"{int(day[3:])}.\xa0{german.MONTHS[int(day[:2]) - 1]}" for day in clause.schedule)
        yield f"Anpassung jeweils zum {german.listed(days)}."
    if immediate := [name for name in clause.inputs if clause.definition.inputs[name].immediate]:
        yield f"Eine Änderung von {german.listed(immediate, 'oder')} wirkt sofort."
    if (threshold := clause.component.threshold) is not None:
        yield f"Änderungen bis zu einer Schwelle von {german.percent(threshold)} unterbleiben."


def _legend(clause: Clause) -> Iterator[str]:
    if "base" in clause.names and len(clause.slots) == 1 and (base := clause.slots[0].base) is not None:
        yield f"Der Basispreis beträgt {german.amount(base, clause.component.unit)} netto."
    if "previous" in clause.names:
        yield f"Preis{OLD} ist der bisherige Nettopreis."
    if earlier := [f"{name}{OLD}" for name in clause.previous_inputs]:
        are = "sind die Werte, die in den bisherigen Preis eingegangen sind"
        yield f"{german.listed(earlier)} {are if earlier[1:] else 'ist der Wert im bisherigen Preis'}."
    used = {node.kind for part in (clause.formula, *clause.terms.values()) for node in part.tree.walk()}
    yield from (sentence for function, sentence in _FUNCTIONS.items() if function in used)


def _origins(prices: Sequence[ExplainedPrice]) -> Iterator[str]:
    """Says so where the formula did not set the prices above."""
    origins = {price.origin for price in prices}
    subject = "Die Preise" if prices[1:] else "Der Preis"
    if len(origins) > 1:
        subject = "Einzelne Preise"
    is_, stays = ("sind", "bleiben") if prices[1:] else ("ist", "bleibt")
    if "printed" in origins:
        yield f"{subject} {is_} als Startwert im Tarif festgelegt; die Formel gilt für die Anpassungen."
    if carried := [price.set_on for price in prices if price.origin == "carried"]:
        yield f"{subject} {is_} zuletzt zum {german.long_day(max(carried))} neu bestimmt worden."
    if "skipped" in origins:
        yield f"{subject} {stays} bestehen, weil die Änderung die Schwelle nicht überschreitet."


def _workings(component: ExplainedComponent) -> Iterator[Block]:
    calculations = [price.calculation for price in component.prices if price.calculation]
    if not calculations or not component.with_shared_numbers:
        return
    yield text("lead", "Mit den Werten dieses Preisblatts:")
    terms = [
        f"{step.term} = {_in_german(step.with_numbers)} =\xa0{german.number(step.value)}"
        for step in calculations[0].steps
        if step.term and all(step in other.steps for other in calculations)
    ]
    line = f"Preis = {_in_german(component.with_shared_numbers)}"
    if len(component.prices) == 1:
        only = calculations[0]
        sign = "=" if Decimal(only.unrounded) == Decimal(only.rounded) else "≈"
        line += f" {sign}\xa0{german.amount(only.rounded, component.prices[0].unit)}"
    yield formula(*terms, line)


def _base_prices(charge: Charge, clause: Clause) -> Block:
    bases = {slot.key: german.number(slot.base) for slot in clause.slots if slot.base is not None}
    unit, scopes = clause.component.unit, charge.scopes()
    columns = [Column("Gilt für", kind="text"), Column("Basispreis", f"{german.unit(unit)} netto")]
    rows = [
        [scopes[row.key], bases.get(row.key, "–"), bases.get(row.sockel_key, "–")] for row in charge.rows()
    ]
    if clause.component.model != "sockel":
        return table(columns, [row[:2] for row in rows])
    return table([*columns, Column("Basis-Sockelbetrag", f"{german.unit(sockel_unit(unit))} netto")], rows)


def _constants(clauses: Sequence[Clause]) -> Iterator[Block]:
    definition, rows = clauses[0].definition, []
    for name, value in definition.constants_on(definition.valid_from).items():
        if any(name in clause.constants for clause in clauses):
            of = re.sub("_?0$", "", name)  # as sheets write a base value: L0, CO2_0
            spec = definition.inputs.get(of)
            rows.append(
                [name, f"Basiswert zu {input_title(of, spec)}" if spec else "Konstante", german.number(value)]
            )
    if rows:
        yield text("subsection", "Feste Werte")
        yield table([Column("Zeichen", kind="short"), Column("Bedeutung", kind="text"), Column("Wert")], rows)
