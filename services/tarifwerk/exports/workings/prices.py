"""Net prices as cells, each traced back through the sheets and the cited tariffs that it rests on."""

from collections.abc import Iterable
from datetime import date
from functools import cache

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.workings.book import Block, Book
from tarifwerk.exports.workings.cells import Cell
from tarifwerk.exports.workings.components import ComponentRows, Net, as_stated
from tarifwerk.exports.workings.inputs import InputValues
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.walk import Calculation

MOST_PRICES_TRACED = 5000  # of one tariff's earlier sheets


class Prices:
    def __init__(self, book: Book, facts: Facts, tariff: str) -> None:
        self._book, self._facts, self._tariff = book, facts, tariff
        self._inputs = InputValues(book, facts, self._cited)
        self._nets: dict[tuple[str, date], dict[str, Net]] = {}
        self._sheets_through = cache(self._walk)

    def on(self, tariff: str, day: date, keys: Iterable[str]) -> dict[str, Net]:
        """Of the sheet in force on the day. It has at least these keys."""
        timeline, sheets = self._facts.timeline(tariff), self._sheets_through(tariff, day)
        pending: list[tuple[Calculation, set[str]]] = []
        wanted, count = set(keys), 0
        for index in reversed(range(len(sheets))):
            sheet = sheets[index]
            wanted -= self._of(tariff, sheet).keys()
            if not wanted:
                break
            if count > MOST_PRICES_TRACED:
                self._take_over(tariff, sheet, wanted)
                break
            calculation = timeline.calculation(sheets[index - 1] if index else None, sheet.valid_from)
            assert calculation is not None  # the timeline has just given this sheet
            wanted = _with_sources(calculation, wanted) - self._of(tariff, sheet).keys()
            pending.append((calculation, wanted))
            count += len(wanted)
            wanted = _read_from_the_sheet_before(calculation, wanted)
        for calculation, needed in reversed(pending):
            self._work_out(tariff, calculation, needed)
        return self._of(tariff, sheets[-1])

    def _work_out(self, tariff: str, calculation: Calculation, keys: set[str]) -> None:
        compiled, sheet, before = calculation.occasion.compiled, calculation.sheet, calculation.before.sheet
        decisions = self._facts.timeline(tariff).decisions_on(sheet.valid_from)
        nets, earlier = self._of(tariff, sheet), self._of(tariff, before) if before else {}
        for name in (name for stage in compiled.stages for name in stage):
            if slots := [slot for slot in compiled.slots[name] if slot.key in keys]:
                block = Block(self._title(tariff, sheet, Charge(compiled.definition, name).title))
                rows = ComponentRows(block, calculation, name, self._inputs, decisions, nets, earlier)
                nets |= {slot.key: rows.net(slot) for slot in slots}
                if block.rows:
                    self._book.prices.append(block)

    def _take_over(self, tariff: str, sheet: Sheet, keys: set[str]) -> None:
        block = Block(self._title(tariff, sheet, "Ausgangspreise"))
        for key in sheet.prices:
            if key in keys:
                self._of(tariff, sheet)[key] = as_stated(block, key, sheet)
        self._book.prices.append(block)

    def _cited(self, tariff: str, day: date, key: str) -> Cell:
        return self.on(tariff, day, [key])[key].charged

    def _walk(self, tariff: str, day: date) -> list[Sheet]:
        return self._facts.timeline(tariff).sheets(through=day)[0]

    def _of(self, tariff: str, sheet: Sheet) -> dict[str, Net]:
        return self._nets.setdefault((tariff, sheet.valid_from), {})

    def _title(self, tariff: str, sheet: Sheet, subject: str) -> str:
        title = f"{subject} ab {german.day(sheet.valid_from)}"
        return title if tariff == self._tariff else f"Tarif {tariff}: {title}"


def _with_sources(calculation: Calculation, keys: set[str]) -> set[str]:
    """Also the prices that their formulas read with price(KEY)."""
    found = set(keys)
    for task, _ in calculation.gathered:
        if found.intersection(slot.key for slot in task.slots):
            found.update(task.clause.keys_read)
    return found if found == keys else _with_sources(calculation, found)


def _read_from_the_sheet_before(calculation: Calculation, keys: set[str]) -> set[str]:
    compiled, carried = calculation.occasion.compiled, calculation.sheet.carried
    looking_back = {
        slot.key
        for task, _ in calculation.gathered
        if task.clause.is_chained or task.clause.component.threshold is not None
        for slot in task.slots
    }
    found = (calculation.before.find(compiled.slot(key)) for key in keys & {*carried, *looking_back})
    return {earlier.key for earlier in found if earlier}
