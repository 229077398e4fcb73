"""Each tariff's sheets, up to the first that is blocked or waits for a decision."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise, product

from tests.model.arithmetic import Stop, comes_out, convert, is_convertible, keys_read, round_down
from tests.model.books import TARIFFS
from tests.model.days import DAYS, in_force, is_adjustment
from tests.model.inputs import Reader
from tests.model.prices import Step
from tests.model.rows import continues, rows_of, successor
from tests.model.series import VAT


@dataclass(frozen=True)
class Sheet:
    day: str
    definition: dict
    vat: Fraction
    prices: dict
    series_read: set  # each with the day that it was read for

    @property
    def provisional(self):
        is_stated = self.definition.get("status") == "provisional"
        return is_stated or any(price.provisional for price in self.prices.values())

    @property
    def rules(self):
        """All but the prices that decides what a customer pays."""
        rows = [price.row for price in self.prices.values()]
        terms = {
            (
                row.name,
                row.mark,
                row.unit,
                row.billing,
                row.component.get("vat"),
                row.component.get("gross_round"),
            )
            for row in rows
        }
        return frozenset(terms), str(self.definition.get("best_billing"))

    @property
    def nets(self):
        return {key: price.charged for key, price in self.prices.items()}

    @property
    def figures(self):
        nets = frozenset((key, price.row.mark, price.charged) for key, price in self.prices.items())
        return self.definition["id"], self.day, self.vat, nets, self.rules


@dataclass
class Timeline:
    sheets: dict = field(default_factory=dict)
    stops_on: str = "9999"
    stop: Stop | None = None
    proposal: Sheet | None = None
    crossings: list = field(default_factory=list)  # day and name

    def sheet_on(self, day):
        if day >= self.stops_on:
            raise Stop(f"it cites a blocked tariff: {self.stop}")
        sheet = in_force(self.sheets, day)
        if sheet is None or day > sheet.definition.get("valid_until", day):
            raise Stop("the cited tariff is not valid")
        return sheet

    @property
    def priced(self):
        """With the sheet that waits."""
        return self.sheets | ({self.stops_on: self.proposal} if self.proposal else {})

    def increases(self):
        """Each as its sheet, its price and what was charged before."""
        for before, sheet in pairwise(self.priced.values()):
            for old, new in product(before.prices.values(), sheet.prices.values()):
                if continues(new.row, old.row) and is_convertible(old.row.unit, new.row.unit):
                    was = convert(old.charged, old.row.unit, new.row.unit)
                    if was < new.computed:
                        yield sheet, new, was

    def waits_on(self, day):
        return day >= self.stops_on and not self.is_blocked

    @property
    def is_blocked(self):
        return self.stop is not None and self.stop.state == "blocked"


def timelines_of(books, holds=True):
    timelines = {}
    for tariff in TARIFFS:
        timelines[tariff] = _timeline(books, timelines, tariff, holds)
    return timelines


def _timeline(books, timelines, tariff, holds):
    timeline, before = Timeline(), None
    for day in DAYS:
        definition = books.definition_on(tariff, day)
        if definition is None:
            continue

        def note(crossing, day=day):
            timeline.crossings.append((day, crossing))

        try:
            sheet = _sheet(books, timelines, definition, day, before, note)
        except Stop as stop:
            return replace(timeline, stops_on=day, stop=stop)
        if sheet is None:
            continue
        verdict = books.verdicts.get(sheet.figures) if holds else "approved"
        if verdict != "approved" and _needs_approval(
            sheet, before, books.ever_published[tariff].get(day), note
        ):
            return replace(timeline, stops_on=day, stop=Stop("approval", verdict or "held"), proposal=sheet)
        timeline.sheets[day] = before = sheet
    return timeline


def _sheet(books, timelines, definition, day, before, note):
    """None if nothing starts a sheet on that day."""
    reader = Reader(books, timelines, definition, day)
    steps = [Step(reader, row, day, before, note) for row in rows_of(definition)]
    vat = Fraction(definition.get("vat") or in_force(books.values[VAT], day))
    is_regular = day == definition["valid_from"] or is_adjustment(definition["adjusts"], day)
    if not is_regular and not any(step.is_due() for step in steps) and vat == before.vat:
        return None
    prices, waivers = {}, _standing_waivers(books, definition, day)
    for step in sorted(steps, key=lambda step: bool(keys_read(step.row.formula))):
        prices[step.row.key] = price = step.price(prices)
        if step.row.key in waivers and not reader.waits:
            prices[step.row.key] = _waived(waivers.pop(step.row.key), price, note)
    for crossing in reader.crossings:
        note(crossing)
    if day != definition["valid_from"] and vat != before.vat:
        note("VAT changes")
    if reader.waits:
        note("a cited sheet waits for approval")
        raise Stop("it cites a sheet that waits for approval", "held")
    for waiver in waivers.values():
        note("a waiver loses its row")
        _lapse(waiver, definition)
    return Sheet(day, definition, vat, prices, reader.used)


def _standing_waivers(books, definition, day):
    """The last decision on each price counts."""
    standing = {}
    for waiver in books.waivers[definition["id"]]:
        if waiver.on == day:
            row = successor(waiver.row, rows_of(definition))
            standing[row.key if row else (waiver.row.name, waiver.row.mark)] = waiver
    return {key: waiver for key, waiver in standing.items() if waiver.ceiling is not None}


def _lapse(waiver, definition):
    old_rows = rows_of(waiver.definition)
    new_rows = [new for new in rows_of(definition) if not any(continues(new, old) for old in old_rows)]
    if any(is_convertible(waiver.row.unit, new.unit) for new in new_rows):
        raise Stop("a waived price may have a successor")


def _waived(waiver, price, note):
    row = price.row
    ceiling = convert(waiver.ceiling, waiver.row.unit, row.unit)
    if not comes_out(ceiling):
        ceiling = round_down(ceiling, row.places)
    note("a waiver applies" if ceiling < price.charged else "a price falls below its waiver")
    if row.unit != waiver.row.unit:
        note("a waiver changes its unit")
    if row.key != waiver.row.key:
        note("a waiver follows its row")
    return replace(price, charged=min(price.charged, ceiling))


def _needs_approval(sheet, before, superseded, note):
    approval = sheet.definition.get("approval")
    if approval is None:
        return False
    if approval == "always":
        return True
    if before and before.rules != sheet.rules and before.nets == sheet.nets:
        note("only the rules call for approval")
    if before and _differs(before, sheet, Fraction(approval[:-1])):
        return True
    if superseded and _differs(superseded, sheet, Fraction(approval[:-1])):
        note("only the superseded version calls for approval")
        return True
    return False


def _differs(old, new, percent):
    is_own_vat = old.definition.get("vat") != new.definition.get("vat")
    if old.rules != new.rules or (is_own_vat and old.vat != new.vat):
        return True
    return any(
        abs(after.charged - before.charged) > abs(before.charged) * percent / 100
        for before in old.prices.values()
        for after in new.prices.values()
        if continues(after.row, before.row)
    )
