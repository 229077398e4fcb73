"""The taxes and levies in a gas price, old against new (BGH VIII ZR 200/20)."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, charges_of
from tarifwerk.exports.letters.cases import Case, Year
from tarifwerk.exports.symbols import Symbols, statutory
from tarifwerk.exports.typesetting.blocks import Block, Column, table
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.values.exact import approximate, rational
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.units import factor_between

ENERGY_TAX = "energiesteuer-erdgas"
_ENERGY_TAX_WORDS = ("energiesteuer", "erdgassteuer")
_LEVY_WORDS = ("steuer", "abgabe", "umlage", "co2", "co₂")


def tax_table(case: Case, energy_tax: Series | None) -> Block:
    """`energy_tax` is the statutory series, for a tariff that does not state the tax itself."""
    rows = [*_components(case), *_inputs(case)]
    if energy_tax and not _states_energy_tax(case.dossier.definition):
        days = (year.terms.sheet.valid_from if year else None for year in (case.old, case.new))
        rows.insert(0, ["Energiesteuer", "ct/kWh", *(_in_force(energy_tax, day) for day in days)])
    rows += _vat_rates(case)
    columns = [Column("Bestandteil", kind="text"), Column("Einheit"), Column("bisher")]
    columns.append(Column(f"ab {german.day(case.dossier.day)}"))
    if case.old is None:
        return table([*columns[:2], columns[3]], [[*row[:2], row[3]] for row in rows])
    return table(columns, rows)


def states_konzessionsabgabe(definition: Definition) -> bool:
    return _names(definition, ("konzession",))


def _states_energy_tax(definition: Definition) -> bool:
    reads_it = any(spec.series == ENERGY_TAX for spec in definition.inputs.values())
    return reads_it or _names(definition, _ENERGY_TAX_WORDS)


def _names(definition: Definition, words: tuple[str, ...]) -> bool:
    titles = [f"{charge.name} {charge.title}" for charge in charges_of(definition)]
    titles += [f"{name} {spec.label}" for name, spec in definition.inputs.items()]
    return any(_has_any(title, words) for title in titles)


def _has_any(title: str, words: tuple[str, ...]) -> bool:
    return any(word in title.lower() for word in words)


def _vat_rates(case: Case) -> Iterator[list[str]]:
    years = (case.old, case.new)
    yield ["Umsatzsteuer", "%", *(german.number(year.vat) if year else "–" for year in years)]
    titles = {name: Charge(y.terms.definition, name).title for y in years if y for name in y.other_rates}
    for name, title in titles.items():
        rates = (german.number(year.rates[name]) if year and name in year.rates else "–" for year in years)
        yield [f"Umsatzsteuer, abweichend für {title}", "%", *rates]


def _components(case: Case) -> Iterator[list[str]]:
    for charge in charges_of(case.dossier.definition):
        if not _has_any(f"{charge.name} {charge.title}", _LEVY_WORDS):
            continue
        for key, scope in _own_rows(charge, case).items():
            price = case.new.terms.sheet.prices[key]
            name = f"{charge.title}, {scope}" if scope else charge.title
            yield [
                name,
                german.unit(price["unit"]),
                _old_net(charge, key, case.old),
                german.number(price["net"]),
            ]


def _own_rows(charge: Charge, case: Case) -> Mapping[str, str]:
    """All rows, where the customer's data do not say which is theirs."""
    scopes, cost = charge.scopes(), case.new.cost
    own = {line.key for line in cost.lines + cost.not_added if line.component == charge.name}
    if own or not charge.component.contained_in:
        return {key: scope for key, scope in scopes.items() if key in own}
    options = charge.definition.options
    for name, values in charge.component.when.items():
        if case.customer.options.get(name, options[name].default) not in (None, *values):
            return {}
    return scopes


def _old_net(charge: Charge, key: str, old: Year | None) -> str:
    old_key = same_price(key, charge.definition, old.terms.definition) if old else None
    if old is None or old_key is None:
        return "–"
    price = old.terms.sheet.prices[old_key]
    is_same_unit = price["unit"] == charge.component.unit
    return german.amount(price["net"], None if is_same_unit else price["unit"])


def _inputs(case: Case) -> Iterator[list[str]]:
    """As they entered the prices."""
    dossier, symbols = case.dossier, Symbols(case.dossier.definition)
    for name, explained in dossier.inputs.items():
        is_levy = any(statutory(dossier.definition.inputs[name].series))
        if not explained.current or not (is_levy or _has_any(symbols.label(name), _LEVY_WORDS)):
            continue
        new = explained.current[0]
        old = (
            next((value.value for value in explained.previous), None)
            if new.entered_on == dossier.day
            else new.value
        )
        old = old or dossier.input_before(name)
        yield [
            symbols.label(name),
            german.unit(new.unit),
            german.figure(old) if old else "–",
            german.figure(new.value),
        ]


def _in_force(series: Series, day: date | None) -> str:
    started = [since for since in series.values if day and since <= day.isoformat()]
    factor = factor_between(series.unit, "ct/kWh")
    if not started or factor is None:
        return "–"
    return german.number(Decimal(approximate(rational(series.values[max(started)]) * factor)))
