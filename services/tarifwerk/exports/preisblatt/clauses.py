"""The Preisänderungsklausel: each formula, worked out, and the fixed values that it reads."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, rounded_to
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.symbols import Symbols
from tarifwerk.exports.typesetting.blocks import Block, Column, formula, table, text
from tarifwerk_tariffs.explain.model import ExplainedComponent, Explanation
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.values.schedules import NAMED_SCHEDULES
from tarifwerk_tariffs.values.units import sockel_unit


def formulas(dossier: Dossier, clauses: Sequence[Clause]) -> Iterator[Block]:
    if not clauses:
        return
    yield text("section", "Preisformeln" if clauses[1:] else "Preisformel")
    symbols, explanation = Symbols(dossier.definition), dossier.explanation
    explained = {component.name: component for component in explanation.components}
    yield text("lead", *symbols.legend(clauses), "Alle Preise sind Nettopreise.", *_unexplained(explanation))
    for clause in clauses:
        charge, component = Charge(clause.definition, clause.name), explained[clause.name]
        yield text("subsection", charge.title)
        yield text(
            "lead",
            *_timing(clause, symbols),
            f"Das Ergebnis wird {rounded_to(clause.component.round)}.",
            *_fixed_values(clause, symbols),
            *_origins(component),
        )
        yield formula(*symbols.equations("Preis", clause), *_workings(component, symbols))
        if "base" in clause.names and len(clause.slots) > 1:
            yield _base_prices(charge, clause)


def _timing(clause: Clause, symbols: Symbols) -> Iterator[str]:
    if clause.schedule == NAMED_SCHEDULES["monthly"]:
        yield "Der Preis wird zum Ersten jedes Monats angepasst."
    elif clause.schedule:
        days = (f"{int(day[3:])}.\xa0{german.MONTHS[int(day[:2]) - 1]}" for day in clause.schedule)
        yield f"Der Preis wird jeweils zum {german.listed(days)} angepasst."
    inputs = clause.definition.inputs
    followed = [*(name for name in clause.inputs if inputs[name].immediate), *clause.prices]
    if immediate := [f"„{symbols.word(name)}“" for name in followed]:
        yield f"Ändert sich {german.listed(immediate, 'oder')}, ändert sich der Preis zum selben Tag."
    if (threshold := clause.component.threshold) is not None:
        yield f"Bei einer Änderung von höchstens {german.percent(threshold)} bleibt der Preis unverändert."


def _unexplained(explanation: Explanation) -> Iterator[str]:
    if explanation.by_earlier_rules:
        yield "Die Preise sind so wiedergegeben, wie sie veröffentlicht wurden, ohne ihren Rechenweg."


def _fixed_values(clause: Clause, symbols: Symbols) -> Iterator[str]:
    """A base value stands beside its index instead."""
    if "base" in clause.names and len(clause.slots) == 1 and (base := clause.slots[0].base) is not None:
        yield f"Der Basispreis beträgt {german.amount(base, clause.component.unit)}."
    for name, constant in clause.definition.constants.items():
        if name not in clause.names:
            continue
        if not isinstance(constant, Decimal):
            values = (f"{german.number(value)} ab {german.day(day)}" for day, value in constant.items())
            yield f"Der Wert {symbols.word(name)} beträgt {german.listed(values)}."
        elif not symbols.input_based_on(name):
            yield f"Der Wert {symbols.word(name)} beträgt {german.number(constant)}."


def _origins(component: ExplainedComponent) -> Iterator[str]:
    """Says so where the formula did not set the prices."""
    prices = component.prices
    origins = {price.origin for price in prices}
    subject = "Die Preise" if prices[1:] else "Der Preis"
    if len(origins) > 1:
        subject = "Einzelne Preise"
    is_, was, stays = ("sind", "wurden", "bleiben") if prices[1:] else ("ist", "wurde", "bleibt")
    if "printed" in origins:
        yield f"{subject} {is_} zum Tarifbeginn fest vorgegeben; die Formel gilt für die Anpassungen."
    if component.fixed_until:
        yield f"Wegen der Preisgarantie ruht die Formel bis zum {german.long_day(component.fixed_until)}."
    elif carried := [price.set_on for price in prices if price.origin == "carried"]:
        yield f"{subject} {was} zuletzt zum {german.long_day(max(carried))} festgesetzt."
    changes = (price.change for price in prices if price.origin == "skipped" and price.change)
    if any(part.kind == "earlier_waiver" for change in changes for part in change.remainders):
        yield (
            "Die Änderung überschreitet diese Schwelle nicht. Daher gilt wieder der Preis, den die Formel "
            "zuletzt ergeben hat; der bisherige Verzicht endet."
        )
    elif "skipped" in origins:
        yield f"{subject} {stays} diesmal bestehen, weil die Änderung diese Schwelle nicht überschreitet."


def _workings(component: ExplainedComponent, symbols: Symbols) -> Iterator[str]:
    calculations = [price.calculation for price in component.prices if price.calculation]
    if not calculations or not component.with_shared_numbers:
        return
    for step in calculations[0].steps:
        if step.term and all(step in other.steps for other in calculations):
            sign = "≈" if german.is_endless(step.value) else "="
            numbers = symbols.in_german(step.with_numbers)
            yield f"{symbols.word(step.term)} = {numbers} {sign}\xa0{german.figure(step.value)}"
    line = f"Preis = {symbols.in_german(component.with_shared_numbers)}"
    if len(component.prices) == 1:
        only = calculations[0]
        sign = "=" if Decimal(only.unrounded) == Decimal(only.rounded) else "≈"
        line += f" {sign}\xa0{german.amount(only.rounded, component.prices[0].unit)}"
    yield line


def _base_prices(charge: Charge, clause: Clause) -> Block:
    bases = {slot.key: german.number(slot.base) for slot in clause.slots if slot.base is not None}
    unit, scopes = clause.component.unit, charge.scopes()
    columns = [Column("Gilt für", kind="text"), Column("Basispreis", german.unit(unit))]
    rows = [
        [scopes[row.key], bases.get(row.key, "–"), bases.get(row.sockel_key, "–")] for row in charge.rows()
    ]
    if clause.component.model != "sockel":
        return table(columns, [row[:2] for row in rows])
    units = {"Preis": unit, "Sockelbetrag": sockel_unit(unit)}
    both = [Column(heading, german.unit(own), group="Basispreis") for heading, own in units.items()]
    return table([columns[0], *both], rows)
