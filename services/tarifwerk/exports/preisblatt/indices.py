"""The index values in the prices: their sources, windows and observations."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.symbols import Symbols, measured_over
from tarifwerk.exports.typesetting.blocks import BASE, OLD, Block, Cells, Column, Noted, table, text
from tarifwerk.prices.calculations import definitions_of
from tarifwerk_tariffs.explain.model import InputValue, Measurement
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.format.rows import component_of

_MOST_LISTED = 36  # a mean over trading days would fill pages
_ROLES = {"fuel": "Brennstoffkosten", "cost": "Kostenelement", "market": "Marktelement"}
_TRADING_DAYS: dict[object, str] = {"first": "der erste Handelstag", "last": "der letzte Handelstag"}


def index_values(dossier: Dossier, clauses: Sequence[Clause]) -> Iterator[Block]:
    symbols = Symbols(dossier.definition)
    read = {name for clause in clauses for name in (*clause.inputs, *clause.base_inputs)}
    compared = {name for clause in clauses for name in clause.previous_inputs}
    bases = _base_values(dossier, symbols)
    rows: list[Cells] = []
    means: list[Cells] = []
    shown: list[InputValue] = []
    for name, spec in dossier.definition.inputs.items():
        if name not in read:
            continue
        word, found = symbols.word(name), dossier.inputs.get(name)
        current = found.current if found else []
        about, base = Noted(symbols.title(name), _source(dossier, symbols, name)), bases.get(name, "")
        if not current:
            rows.append([about, Noted("", _rule(spec)), base, "–"])
        for index, value in enumerate(current):
            rows.append([word if index else about, _how(dossier, spec, value), base, _figure(value)])
            if value.measurement and value.measurement.mean and not value.given:
                means += _observations(word, value.measurement)
        others = [(word + BASE, value) for value in found.base] if found else []
        if found and name in compared:
            others += [(word + OLD, value) for value in found.previous]
        rows += [
            [symbol, measured_over(value, bool(spec.delivery)), "", _figure(value)]
            for symbol, value in others
        ]
        shown += [*current, *(value for _, value in others)]
    if not rows:
        return
    columns = [
        Column("Einflussgröße", kind="text"),
        Column("Ermittlung", kind="text"),
        Column("Basiswert"),
        Column("Wert"),
    ]
    if not bases:
        columns, rows = [*columns[:2], columns[3]], [[*row[:2], row[3]] for row in rows]
    yield text("section", "Indexwerte")
    yield table(columns, rows)
    if any(german.is_endless(value.value) for value in shown):
        yield text("small", "Durchschnittswerte sind hier gerundet. Gerechnet wird mit den genauen Werten.")
    if means:
        yield table([Column("Einflussgröße", kind="short"), Column("Einzelwerte", kind="text")], means)


def _base_values(dossier: Dossier, symbols: Symbols) -> dict[str, str]:
    constants = dossier.definition.constants_on(dossier.day)
    based = {symbols.input_based_on(constant): value for constant, value in constants.items()}
    return {name: german.number(value) for name, value in based.items() if name}


def _figure(value: InputValue) -> Noted:
    return Noted(german.figure(value.value), german.unit(value.unit))


def _source(dossier: Dossier, symbols: Symbols, name: str) -> str:
    spec = dossier.definition.inputs[name]
    source = symbols.source(name) or _cited(dossier, spec)
    role = _ROLES[spec.role] if spec.role and dossier.definition.kind == "heat" else ""
    return " · ".join(filter(None, (role, source and f"Quelle: {source}")))


def _cited(dossier: Dossier, spec: Input) -> str:
    """By the names on the cited tariff's own Preisblatt."""
    if not spec.tariff:
        return ""
    begun = [one for one in definitions_of(dossier.connection, spec.tariff) if one.valid_from <= dossier.day]
    if not begun:
        return ""
    cited, key = begun[-1], spec.price or ""
    names = [f"Preisblatt „{cited.name}“"]
    if component_of(key) in cited.components:
        charge = Charge(cited, component_of(key))
        names += [charge.title, charge.scopes().get(key, "")]
    return ", ".join(filter(None, names))


def _how(dossier: Dossier, spec: Input, value: InputValue) -> Noted:
    notes = []
    if value.entered_on != dossier.day:
        notes.append(f"Im Preis seit dem {german.day(value.entered_on)}.")
    if (measured := value.measurement) and measured.converted and not value.given:
        source = f"{german.figure(measured.source_value)}\xa0{german.unit(measured.source_unit)}"
        notes.append(f"Umgerechnet aus {source}.")
    return Noted(measured_over(value, bool(spec.delivery)), " ".join([*notes, _rule(spec)]))


def _rule(spec: Input) -> str:
    """Which months count for an adjustment."""
    if spec.window is None:
        return ""
    months, lag = spec.window[:2]
    if lag in (0, -months):
        counted = "ist der Monat" if months == 1 else f"sind die {german.numeral(months)} Monate"
        rule = f"Maßgeblich {counted} {'ab' if lag else 'vor'} der Anpassung."
    else:
        counted = "ist ein Monat" if months == 1 else f"sind {german.numeral(months)} Monate"
        distance = "einen Monat" if abs(lag) == 1 else f"{german.numeral(abs(lag))} Monate"
        side = "vor" if lag > 0 else "nach"
        rule = f"Maßgeblich {counted}; der Zeitraum endet {distance} {side} der Anpassung."
    if spec.days is not None:
        day = _TRADING_DAYS.get(spec.days, f"der {spec.days}. oder der nächste Handelstag")
        rule += f" Je Monat gilt {day}."
    return rule


def _observations(word: str, measured: Measurement) -> Iterator[Cells]:
    observations = measured.observations
    mean = german.figure(measured.source_value)
    if german.is_endless(measured.source_value):
        mean = f"rund {mean}"
    result = f"{'Gewichteter ' if observations[0].weight else ''}Durchschnitt"
    if len(observations) > _MOST_LISTED:
        yield [word, f"{result} aus {german.numeral(len(observations))} Werten: {mean}"]
        return
    if (
        measured.rounded
        and not measured.converted
        and Decimal(measured.rounded) != Decimal(measured.source_value)
    ):
        mean += f"; angesetzt werden {german.number(measured.rounded)}"
    values = []
    for one in observations:
        weight = f" (Gewicht {german.figure(one.weight)})" if one.weight else ""
        values.append(f"{german.period(one.period)}: {german.number(one.value)}{weight}".replace(" ", "\xa0"))
    yield [word, Noted("; ".join(values), f"{result}: {mean}")]
