"""Reading an input on a day, and what `previous(X)` is once the definition has changed."""

from dataclasses import dataclass, replace
from fractions import Fraction

from tests.model.arithmetic import Stop, convert, half_up
from tests.model.books import IN_FORCE, SERIES, VAT
from tests.model.citations import Citation
from tests.model.days import in_force, is_adjustment, last_adjustment, plus, window_months


@dataclass(frozen=True)
class Reading:
    definition: dict
    name: str
    on: str  # the day on which it entered a price
    as_of: str  # the day that it is the value for: earlier, where a definition starts between adjustments
    value: Fraction | None = None  # None: a printed price was set while it was missing
    unit: str | None = None
    provisional: bool = False

    @property
    def input(self):
        return self.definition["inputs"][self.name]


def source(input):
    return input.get("series") or (input["tariff"], input["price"])


def adjusts_of(definition, component):
    return definition["components"][component].get("adjusts", definition["adjusts"])


def reading_days(input, definition, component, day):
    """The `on` and `as_of` of a reading for a price that is set on the day."""
    if input.get("immediate"):
        return day, day
    start = definition["valid_from"]
    adjusted = last_adjustment(adjusts_of(definition, component), day)
    on = max(start, adjusted)
    if "adjusts" in input:
        as_of = last_adjustment(input["adjusts"], on)
        return max(start, as_of), as_of
    return on, adjusted if "window" in input else on


def may_change(books, input, day):
    """Whether the source of an immediate input could have a new value on the day."""
    if "series" in input:
        return day in books.values[input["series"]]
    cited = books.definition_on(input["tariff"], day)
    if cited is None or day == cited["valid_from"]:
        return cited is not books.definition_on(input["tariff"], plus(day, -1))
    schedules = [cited["adjusts"], *(adjusts_of(cited, name) for name in cited["components"])]
    sources = [each for each in cited["inputs"].values() if each.get("immediate")]
    sources += [] if "vat" in cited else [{"series": VAT}]
    return any(is_adjustment(each, day) for each in schedules) or any(
        may_change(books, s, day) for s in sources
    )


class Reader:
    """For one sheet. `kept` are the index values that stand for it despite revisions."""

    def __init__(self, books, timelines, definition, day, kept):
        self.books, self.timelines, self.definition = books, timelines, definition
        self.day, self.kept, self.used = day, kept, {}
        self.crossings = set()
        self.waits = False  # for a cited sheet's approval. Reading goes on, as something else may block

    def read(self, name, on, as_of):
        input = self.definition["inputs"][name]
        if "tariff" in input and self.timelines[input["tariff"]].waits_on(as_of):
            self.waits = True
            return Reading(self.definition, name, on, as_of, Fraction(1))
        unit = self.unit(name, as_of)
        reading = Reading(self.definition, name, on, as_of, unit=unit)
        for day in (on, as_of):
            if day in self.given(name):
                return replace(reading, value=Fraction(input["given"][day]))
        if "tariff" in input:
            sheet = self.timelines[input["tariff"]].sheet_on(as_of)
            price = sheet.prices[Citation(self.books, self.definition, name).key_on(as_of)]
            self._count_citation(input, price, unit)
            value = convert(price.charged, price.row.unit, unit)
            reading = replace(reading, provisional=price.provisional)
        else:
            value = convert(self._of_series(input, as_of), SERIES[input["series"]] or unit, unit)
        return replace(reading, value=half_up(value, input["round"]) if "round" in input else value)

    def read_if_there(self, name, on, as_of):
        waited = self.waits
        self.waits = False
        try:
            reading = self.read(name, on, as_of)
        except Stop:
            reading = None
        is_there, self.waits = reading and not self.waits, waited
        return reading if is_there else Reading(self.definition, name, on, as_of)

    def carried(self, old, price):
        """A reading that entered the price, fit to meet this definition's."""
        name, input = old.name, self.definition["inputs"][old.name]
        if old.on in self.given(name):
            return self.read(name, old.on, old.as_of)
        are_prices = not (_is_index(old.input) or _is_index(input) or "window" in old.input)
        if source(old.input) != source(input) and not are_prices:
            return self.read_again(name, price, old)
        if old.value is None:
            reader = Reader(self.books, self.timelines, old.definition, self.day, self.kept)
            old = reader.read(name, old.on, old.as_of)
            self.waits |= reader.waits
            self.used |= reader.used
        if self.waits:
            return old
        unit = self.unit(name, self.day)
        return replace(old, value=convert(old.value, old.unit or unit, unit or old.unit), unit=unit)

    def read_again(self, name, price, old=None):
        """As this definition would have read it when the price was set."""
        input = self.definition["inputs"][name]
        if old and _timing(old.input) == _timing(input):
            return self.read(name, old.on, old.as_of)
        return self.read(name, *reading_days(input, price.set_by, price.row.name, price.set_on))

    def unit(self, name, day):
        input = self.definition["inputs"][name]
        if "tariff" in input:
            return Citation(self.books, self.definition, name).unit(day)
        return input.get("unit", SERIES[input["series"]])

    def given(self, name):
        given = self.definition["inputs"][name].get("given", {})
        stale = _stale_given(self.books, self.definition, name)
        if stale:
            self.crossings.add("a copied given value is ignored")
        return given.keys() - stale

    def _count_citation(self, input, price, unit):
        reached = {
            "a citation follows its row": price.row.key != input["price"],
            "a citation keeps its unit": price.row.unit != unit and "unit" not in input,
            "a cited price is provisional": price.provisional,
            "a cited price is waived": price.charged != price.computed,
        }
        self.crossings |= {crossing for crossing, is_reached in reached.items() if is_reached}

    def _of_series(self, input, on):
        periods = window_months(input["window"], on) if "window" in input else [on]
        return sum(self._value(input, period) for period in periods) / len(periods)

    def _value(self, input, period):
        series = input["series"]
        values = self.books.values[series]
        value = in_force(values, period) if series in IN_FORCE else values.get(period[:7])
        if not input.get("immediate"):
            if self.kept.get((series, period), value) != value:
                self.crossings.add("a revision is ignored")
            value = self.kept.get((series, period), value)
        if value is None:
            raise Stop(f"{series} lacks {period}")
        self.used[series, period] = value
        return value


def _timing(input):
    return "window" in input, input.get("adjusts"), input.get("immediate")


def _is_index(input):
    if "series" not in input:
        return False
    unit = SERIES[input["series"]]
    return "=" in unit if unit else input["series"] not in IN_FORCE


def _stale_given(books, definition, name):
    """The days whose `given` value was copied along, and belongs to another series or unit."""
    before = books.definition_before(definition)
    if before is None or name not in before.get("inputs", {}):
        return set()
    old, new = before["inputs"][name], definition["inputs"][name]
    copied = {day for day, value in new.get("given", {}).items() if old.get("given", {}).get(day) == value}
    if source(old) != source(new) or _stated_unit(old) != _stated_unit(new):
        return copied
    return copied & _stale_given(books, before, name)


def _stated_unit(input):
    return input.get("unit") or SERIES.get(input.get("series"))
