"""The index values in the prices: their sources, windows and observations."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.exports import german
from tarifwerk.exports.charges import input_title
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.preisblatt.blocks import OLD, Block, Cells, Column, Noted, table, text, tiles
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.calculations import explanation_of
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.explain.model import ExplainedInput, Explanation, InputValue, Measurement
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Input

_MOST_LISTED = 36  # a mean over trading days would fill pages
_ROLES = {"fuel": "Brennstoffkosten", "cost": "Kostenelement", "market": "Marktelement"}


def index_values(
    connection: Connection, edition: Edition, clauses: Sequence[Clause], explanation: Explanation
) -> Iterator[Block]:
    found = _inputs(connection, edition, clauses, explanation)
    compared = {name for clause in clauses for name in clause.previous_inputs}
    rows: list[Cells] = []
    means: list[Block] = []
    for name, spec in edition.definition.inputs.items():
        if not any(name in clause.inputs for clause in clauses):
            continue
        about = _about(spec, edition)
        values = [(name, value) for value in found[name].current] if name in found else []
        if name in found and name in compared:
            values += [(name + OLD, value) for value in found[name].previous]
        for index, (symbol, value) in enumerate(values):
            figure = Noted(german.number(value.value), german.unit(value.unit))
            rows.append(
                [symbol, "" if index else about, _how(spec, value, edition.version.valid_from), figure]
            )
            if symbol == name and not value.given and value.measurement and value.measurement.mean:
                means += _observations(input_title(name, spec), value.measurement)
        if not values:
            rows.append([name, about, Noted("geht ab der nächsten Anpassung ein", _window(spec)), "–"])
    if rows:
        yield text("section", "Indexwerte")
        words = [Column("Größe und Quelle", kind="text"), Column("Ermittlung", kind="text")]
        yield table([Column("Zeichen", kind="short"), *words, Column("Wert")], rows)
    if means:
        yield text("subsection", "Mittelwerte")
        yield from means


def _inputs(
    connection: Connection, edition: Edition, clauses: Sequence[Clause], explanation: Explanation
) -> dict[str, ExplainedInput]:
    """A price that is not adjusted on this date still holds the values of the sheet that set it."""
    found = {explained.name: explained for explained in explanation.inputs}
    version, sheet = edition.version, edition.sheet
    set_on = {sheet.set_on(slot.key) for clause in clauses for slot in clause.slots} - {sheet.valid_from}
    then = in_force(v for v in versions_of(connection, version.tariff) if v.version < version.version)
    for earlier in reversed(then):
        if earlier.valid_from in set_on and earlier.sheet.definition == sheet.definition:
            found = {each.name: each for each in explanation_of(connection, earlier).inputs} | found
    return found


def _about(spec: Input, edition: Edition) -> Noted:
    source = spec.source or (f"Tarif „{spec.tariff}“" if spec.tariff else f"Datenreihe „{spec.series}“")
    role = _ROLES[spec.role] if spec.role and edition.definition.kind == "heat" else ""
    return Noted(spec.label, " · ".join(filter(None, (source, role)))) if spec.label else Noted(source, role)


def _how(spec: Input, value: InputValue, valid_from: date) -> Noted:
    measured = None if value.given else value.measurement
    notes = [
        value.entered_on != valid_from and f"angesetzt zum {german.day(value.entered_on)}",
        measured
        and measured.converted
        and f"umgerechnet aus {german.amount(measured.source_value, measured.source_unit)}",
        value.entered_on == valid_from and _window(spec),
    ]
    return Noted(
        _periods(measured) if measured else "im Tarif festgelegt", "; ".join(str(n) for n in notes if n)
    )


def _periods(measured: Measurement) -> str:
    if measured.tariff:
        return f"Nettopreis „{measured.price}“"
    first, last = (measured.observations[at].period for at in (0, -1))
    if measured.mean:
        start = german.period(first).removesuffix(f" {last[:4]}")
        return f"Mittel {start} bis {german.period(last)}"
    return f"Wert {'vom' if first.count('-') == 2 else 'für'} {german.period(first)}"


def _window(spec: Input) -> str:
    if spec.window is None:
        return ""
    months, lag = (f"{n}\xa0Monat{'' if n == 1 else 'e'}" for n in spec.window[:2])
    return f"{months}, bis {lag + ' vor der' if spec.window.lag else 'zur'} Anpassung"


def _observations(title: str, measured: Measurement) -> Iterator[Block]:
    observations, mean = measured.observations, german.number(measured.source_value)
    if (
        measured.rounded
        and not measured.converted
        and Decimal(measured.rounded) != Decimal(measured.source_value)
    ):
        mean += f", gerundet {german.number(measured.rounded)}"
    named = ", ".join(filter(None, (title, german.unit(measured.source_unit))))
    kind = "gewichtete Mittel (Wert × Gewicht)" if observations[0].weight else "Mittel"
    is_listed = len(observations) <= _MOST_LISTED
    yield text(
        "lead" if is_listed else "paragraph",
        f"{named}: Das {kind} aus {len(observations)} Werten ist {mean}.",
    )
    if is_listed:
        yield tiles(
            Noted(" × ".join(map(german.number, filter(None, (o.value, o.weight)))), german.period(o.period))
            for o in observations
        )
