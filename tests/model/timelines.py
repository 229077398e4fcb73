"""Each tariff's sheets, up to the first that is blocked or waits for a decision."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from tests.model.arithmetic import Stop, comes_out, convert, is_convertible, round_down
from tests.model.books import TARIFFS, VAT
from tests.model.days import DAYS, in_force, is_adjustment
from tests.model.inputs import Reader
from tests.model.prices import Step
from tests.model.rows import continues, rows_of, successor


@dataclass(frozen=True)
class Sheet:
    day: str
    definition: dict
    vat: Fraction
    prices: dict
    index_values: dict

    @property
    def provisional(self):
        is_stated = self.definition.get("status") == "provisional"
        return is_stated or any(price.provisional for price in self.prices.values())

    @property
    def rules(self):
        """All but the prices that decides what a customer pays."""
        rows = {
            (p.row.name, p.row.mark, p.row.unit, p.row.component.get("model")) for p in self.prices.values()
        }
        return frozenset(rows), self.definition.get("vat")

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

    def waits_on(self, day):
        return day >= self.stops_on and not self.is_blocked

    @property
    def is_blocked(self):
        return self.stop is not None and self.stop.state == "blocked"


def timelines_of(books):
    timelines = {}
    for tariff in TARIFFS:
        timelines[tariff] = _timeline(books, timelines, tariff)
    return timelines


def _timeline(books, timelines, tariff):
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
        verdict = books.verdicts.get(sheet.figures)
        if verdict != "approved" and _needs_approval(
            sheet, before, books.ever_published[tariff].get(day), note
        ):
            return replace(timeline, stops_on=day, stop=Stop("approval", verdict or "held"), proposal=sheet)
        timeline.sheets[day] = before = sheet
    return timeline


def _sheet(books, timelines, definition, day, before, note):
    """None if nothing starts a sheet on that day."""
    published = books.ever_published[definition["id"]].get(day)
    kept = published.index_values if published and definition.get("revisions") == "ignore" else {}
    reader = Reader(books, timelines, definition, day, kept)
    steps = [Step(reader, row, day, before, note) for row in rows_of(definition)]
    vat = Fraction(definition.get("vat") or in_force(books.values[VAT], day))
    is_regular = day == definition["valid_from"] or is_adjustment(definition["adjusts"], day)
    if not is_regular and not any(step.is_due() for step in steps) and vat == before.vat:
        return None
    prices = {step.row.key: step.price() for step in steps}
    for crossing in reader.crossings:
        note(crossing)
    if day != definition["valid_from"] and vat != before.vat:
        note("VAT changes")
    if reader.waits:
        note("a cited sheet waits for approval")
        raise Stop("it cites a sheet that waits for approval", "held")
    for waiver in _standing_waivers(books, definition, day):
        prices |= _waived(waiver, definition, prices, note)
    return Sheet(day, definition, vat, prices, reader.used)


def _standing_waivers(books, definition, day):
    """The last decision on each price counts."""
    standing = {}
    for waiver in books.waivers[definition["id"]]:
        if waiver.on == day:
            row = successor(waiver.row, rows_of(definition))
            standing[row.key if row else (waiver.row.name, waiver.row.mark)] = waiver
    return [waiver for waiver in standing.values() if waiver.ceiling is not None]


def _waived(waiver, definition, prices, note):
    rows, old_rows = rows_of(definition), rows_of(waiver.definition)
    row = successor(waiver.row, rows)
    if row is None:
        note("a waiver loses its row")
        new_rows = [new for new in rows if not any(continues(new, old) for old in old_rows)]
        if any(is_convertible(waiver.row.unit, new.unit) for new in new_rows):
            raise Stop("a waived price may have a successor")
        return {}
    ceiling = convert(waiver.ceiling, waiver.row.unit, row.unit)
    if not comes_out(ceiling):
        ceiling = round_down(ceiling, row.places)
    price = prices[row.key]
    note("a waiver applies" if ceiling < price.charged else "a price falls below its waiver")
    if row.unit != waiver.row.unit:
        note("a waiver changes its unit")
    if row.key != waiver.row.key:
        note("a waiver follows its row")
    return {row.key: replace(price, charged=min(price.charged, ceiling))}


def _needs_approval(sheet, before, superseded, note):
    approval = sheet.definition.get("approval")
    if approval is None:
        return False
    if approval == "always":
        return True
    if before and _differs(before, sheet, Fraction(approval[:-1])):
        return True
    if superseded and _differs(superseded, sheet, Fraction(approval[:-1])):
        note("only the superseded version calls for approval")
        return True
    return False


def _differs(old, new, percent):
    if old.rules != new.rules:
        return True
    return any(
        abs(after.charged - before.charged) > abs(before.charged) * percent / 100
        for before in old.prices.values()
        for after in new.prices.values()
        if continues(after.row, before.row)
    )
