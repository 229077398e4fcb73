"""From the observations to the value that a formula reads: mean, conversion and rounding."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.symbols import Symbols
from tarifwerk.exports.workings.book import Block, Book, Observation, Row, figure
from tarifwerk.exports.workings.cells import Cell, mean, weighted_mean
from tarifwerk_tariffs.format.definition import Definition, Input
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.gathering import Entry
from tarifwerk_tariffs.timeline.readings import window_months, window_weights
from tarifwerk_tariffs.timeline.sheets import Evidence

CitedPrice = Callable[[str, date, str], Cell]  # by tariff, day and key

_TRADING_DAYS = {"first": "je erster Handelstag", "last": "je letzter Handelstag"}


class InputValues:
    def __init__(self, book: Book, facts: Facts, cited_price: CitedPrice) -> None:
        self._book, self._facts, self._cited_price = book, facts, cited_price
        self._cells: dict[object, Cell] = {}
        self._constants: dict[str, Block] = {}

    def constant(self, definition: Definition, name: str, value: Decimal) -> Cell:
        """One cell, however many formulas read it."""
        title = f"Konstanten des Tarifs {definition.id}, Fassung ab {german.day(definition.valid_from)}"
        if title not in self._constants:
            self._constants[title] = Block(title)
            self._book.inputs.append(self._constants[title])
        identity = (title, name, value)
        if identity not in self._cells:
            self._cells[identity] = self._constants[title].given(name, value, how="im Tarif festgelegt")
        return self._cells[identity]

    def of(self, entry: Entry) -> Cell:
        """One date's X and the next date's previous(X) are the same cell."""
        basis = entry.basis
        identity = (basis.read_by.digest, entry.input, basis.value_date, repr(entry.reading.evidence))
        if identity not in self._cells:
            self._cells[identity] = self._worked_out(entry)
        return self._cells[identity]

    def _worked_out(self, entry: Entry) -> Cell:
        name, basis, evidence = entry.input, entry.basis, entry.reading.evidence
        definition, day = basis.read_by.definition, basis.value_date
        spec, symbols = definition.inputs[name], Symbols(definition)
        title = dict.fromkeys([f"{name} zum {german.day(day)}", symbols.label(name), symbols.source(name)])
        block = Block(" · ".join(part for part in title if part and part != name))
        unit = _source_unit(evidence)

        if "given" in evidence:
            given = spec.given[basis.entered if basis.entered in spec.given else day]
            value = block.given(name, given, unit, "im Tarif festgelegt; geht der Datenreihe vor")
        else:
            if spec.tariff:
                price = self._cited_price(spec.tariff, day, evidence["price"])
                how = f"Nettopreis {evidence['price']} des Tarifs {spec.tariff}"
                value = block.computed(name, price.ref, unit, how, price.places)
                source = self._facts.timeline(definition.id).inputs.from_source(basis.read_by, name, day)
                expected = source.evidence["unit"]
            else:
                value, expected = self._measured(block, spec, day, evidence), spec.unit or unit
            value, unit = block.converted(name, value, unit, expected), expected
            if spec.round is not None:
                value = block.rounded(name, value, spec.round, unit)
        self._book.inputs.append(block)
        return block.converted(name, value, unit, evidence["unit"])

    def _measured(self, block: Block, spec: Input, day: date, evidence: Evidence) -> Cell:
        series, unit, values = evidence["series"], _source_unit(evidence), evidence["observations"]
        cells = {
            period: self._book.observation(Observation(series, unit or "", period, value))
            for period, value in values.items()
        }
        periods = list(cells)
        how = f"Datenreihe {series}, {german.span(periods[0], periods[-1])}"
        if spec.days:
            how += ", " + _TRADING_DAYS.get(str(spec.days), f"je am {spec.days}. oder nächsten Handelstag")
        if len(cells) == 1:
            return block.computed("Wert", cells[periods[0]].ref, unit, how, cells[periods[0]].places)

        # The evidence rules: under `revisions: ignore` the series may have been corrected since.
        used = replace(self._facts.series[series], values={p: Decimal(v) for p, v in values.items()})
        months = window_months(spec, day)
        by_month, weights = used.periods_by_month(months, spec.days), window_weights(spec, months)
        uses = Counter(period for month in by_month for period in month)
        if not weights and len(set(uses.values())) == 1:
            return block.computed(f"Mittel aus {len(cells)} Werten", mean(list(cells.values())), unit, how)

        monthly = [Cell(mean([cells[period] for period in month])) for month in by_month]
        shares = [figure(weight) for weight in weights or [Decimal(1)] * len(months)]
        for month, inside, cell, share in zip(months, by_month, monthly, shares, strict=True):
            about = f"Mittel aus {len(inside)} Handelstagen" if inside[1:] else ""
            block.rows.append(Row(german.period(f"{month:%Y-%m}"), cell, unit, about, share))
        return block.computed("Gewichtetes Mittel", weighted_mean(monthly, shares), unit, how)


def _source_unit(evidence: Evidence) -> str | None:
    return evidence.get("converted_from") or evidence["unit"]
