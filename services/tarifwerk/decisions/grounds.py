"""The records that a sheet's figures rest on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Literal, NamedTuple

from tarifwerk.ledger.decisions import DecisionRow
from tarifwerk.ledger.record import Record
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.periods import MONTHS_IN
from tarifwerk_tariffs.values.schedules import last_date


class Ground(NamedTuple):
    """One recorded row. A withdrawal counts as what it withdraws, and a lifting as a waiver."""

    change: int
    kind: Literal["definition", "value", "waiver"]
    subject: str  # a tariff or a series
    period: str


class Grounds:
    def __init__(self, record: Record) -> None:
        self._record = record
        self._waivers: dict[tuple[str, date], list[DecisionRow]] = defaultdict(list)
        for row in record.decisions:
            if row.kind in ("waived", "lifted"):
                self._waivers[row.tariff, row.valid_from].append(row)
        # What many tariffs share.
        self._of_cited: dict[tuple[str, date, int], set[Ground]] = {}
        self._of_values: dict[tuple[object, ...], list[Ground]] = {}

    def of(self, tariff: str, day: date, known: int) -> set[Ground]:
        """For the sheet in force on the day, as the facts stood after a change."""
        found: set[Ground] = set()
        for sheet in reversed(self._record.unheld_sheets(tariff, known, day).values()):
            compiled = self._record.history.by_digest(tariff, sheet.definition)
            assert compiled
            found.update(self._definitions(tariff, sheet.valid_from, known))
            found.update(self._inputs(compiled, sheet, known), self._vat(compiled, sheet.valid_from, known))
            for row in self._waivers.get((tariff, sheet.valid_from), ()):
                if row.change <= known and self._record.stands(row, known):
                    found.add(Ground(row.change, "waiver", tariff, str(row.valid_from)))
            if not _rests_on_the_sheet_before(compiled, sheet):
                break
        return found

    def _definitions(self, tariff: str, day: date, known: int) -> Iterator[Ground]:
        """The one that governs the day, and the withdrawals of those that otherwise would."""
        for row in reversed(self._record.history.latest_rows(tariff, known)):
            if row.valid_from <= day:
                yield Ground(row.change, "definition", tariff, str(row.valid_from))
                if row.content:
                    return

    def _inputs(self, compiled: CompiledDefinition, sheet: Sheet, known: int) -> Iterator[Ground]:
        for name, by_day in sheet.inputs.items():
            for entered, read in by_day.items():
                if "tariff" in read:
                    own_dates, day = compiled.definition.inputs[name].adjusts, date.fromisoformat(entered)
                    yield from self._cited(
                        read["tariff"], last_date(own_dates, day) if own_dates else day, known
                    )
                elif "observations" in read:
                    values = read["observations"]
                    first, last = min(values), max(values)
                    span = (first[:7], f"{last[:7]}-31") if "window" in read else (first, entered)
                    yield from self._values(read["series"], values, span, known)

    def _cited(self, tariff: str, day: date, known: int) -> set[Ground]:
        if (tariff, day, known) not in self._of_cited:
            self._of_cited[tariff, day, known] = self.of(tariff, day, known)
        return self._of_cited[tariff, day, known]

    def _vat(self, compiled: CompiledDefinition, day: date, known: int) -> list[Ground]:
        if compiled.vat_series is None:
            return []
        series = self._record.series(known)[compiled.vat_series]
        _, periods = series.on(day)
        values = {period: f"{series.values[period]:f}" for period in periods}
        return self._values(series.id, values, (min(values), str(day)), known)

    def _values(
        self, series: str, read: Mapping[str, str], span: tuple[str, str], known: int
    ) -> list[Ground]:
        """Those that were read, and the withdrawals of days in the span, which would have been."""
        key = (series, *read.items(), span, known)
        if key not in self._of_values:
            changes: dict[str, int] = {}
            for row in self._record.observations[series]:
                if row.change > known:
                    break
                if row.period in read:
                    if row.value == read[row.period]:  # `revisions: ignore` may keep an earlier one
                        changes[row.period] = row.change
                elif row.value is not None:
                    changes.pop(row.period, None)
                elif row.frequency not in MONTHS_IN and span[0] <= row.period <= span[1]:
                    changes[row.period] = row.change
            self._of_values[key] = [Ground(change, "value", series, at) for at, change in changes.items()]
        return self._of_values[key]


def _rests_on_the_sheet_before(compiled: CompiledDefinition, sheet: Sheet) -> bool:
    if sheet.carried or any(slot.printed == "previous" for slot in compiled.keys.values()):
        return True
    clauses = compiled.clauses.values()
    return any(clause.is_chained or clause.component.threshold is not None for clause in clauses)
