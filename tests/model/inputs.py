"""Reading an input on a day, and what `previous(X)` is once the definition has changed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from tests.model.arithmetic import Stop, convert, half_up
from tests.model.citations import Citation
from tests.model.days import in_force, is_adjustment, last_adjustment, plus
from tests.model.series import IN_FORCE, VAT, periods_read, series_read, unit_of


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
    return tuple(input.get(key) for key in ("series", "delivery", "tariff", "price"))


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
    """For one sheet."""

    def __init__(self, books, timelines, definition, day):
        self.books, self.timelines, self.definition = books, timelines, definition
        self.day, self.used = day, set()
        self.crossings = set()
        self.waits = False  # for a cited sheet's approval. Reading goes on, as something else may block

    def read(self, name, on, as_of, since=None):
        input = self.definition["inputs"][name]
        if "tariff" in input and self.timelines[input["tariff"]].waits_on(as_of):
            self.waits = True
            return Reading(self.definition, name, on, as_of, Fraction(1))
        unit = self.unit(name, as_of)
        reading = Reading(self.definition, name, on, as_of, unit=unit)
        for day in (on, as_of):
            if day in self.given(name):
                return replace(reading, value=Fraction(input["given"][day]))
            if day in input.get("given", {}):
                self.crossings.add("a copied given value is passed over")
        if "tariff" in input:
            sheet = self.timelines[input["tariff"]].sheet_on(as_of)
            price = sheet.prices[Citation(self.books, self.definition, name).key_on(as_of)]
            self._count_citation(input, price, unit)
            value = convert(price.charged, price.row.unit, unit)
            reading = replace(reading, provisional=price.provisional)
        else:
            self._count_series(input)
            value = convert(
                self._of_series(input, as_of, since or on), unit_of(input["series"]) or unit, unit
            )
        return replace(reading, value=half_up(value, input["round"]) if "round" in input else value)

    def base_value(self, name, component):
        """As if the tariff began on its base date."""
        day = self.definition.get("base_date", min(self.books.definitions[self.definition["id"]]))
        begun = self.definition | {"valid_from": day}
        self.crossings.add("base(X) is read")
        adjusted = last_adjustment(adjusts_of(self.definition, component), self.day)
        on, as_of = reading_days(self.definition["inputs"][name], begun, component, day)
        return self.read(name, on, as_of, since=max(adjusted, self.definition["valid_from"]))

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
            reader = Reader(self.books, self.timelines, old.definition, self.day)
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
        return input.get("unit", unit_of(input["series"]))

    def given(self, name):
        given = self.definition["inputs"][name].get("given", {})
        return given.keys() - _stale_given(self.books, self.definition, name)

    def _count_citation(self, input, price, unit):
        reached = {
            "a citation follows its row": price.row.key != input["price"],
            "a citation keeps its unit": price.row.unit != unit and "unit" not in input,
            "a cited price is provisional": price.provisional,
            "a cited price is waived": price.charged != price.computed,
        }
        self.crossings |= {crossing for crossing, is_reached in reached.items() if is_reached}

    def _count_series(self, input):
        reached = {
            "a future is read": "delivery" in input,
            "one trading day a month is read": "days" in input,
            "a window reaches into delivery": "/-" in input.get("window", ""),
        }
        self.crossings |= {crossing for crossing, is_reached in reached.items() if is_reached}

    def _of_series(self, input, as_of, since):
        """Where revisions are ignored, the first sheet that was published with the value settles it."""
        series = series_read(input, as_of)
        self.used.add((series, as_of))
        now = self.books.values[series]
        if self.definition.get("revisions") == "ignore" and not input.get("immediate"):
            for day, kept in sorted(self.books.kept[self.definition["id"]].items()):
                if since <= day <= self.day:
                    with suppress(Stop):
                        value = _mean(input, as_of, kept.get(series, {}))
                        if kept[series] != now:
                            self.crossings.add("a revision is ignored")
                        return value
        return _mean(input, as_of, now)


def _mean(input, day, values):
    periods = periods_read(input, day, values)
    if input["series"] in IN_FORCE:
        found = [in_force(values, day)]
    else:
        found = [values.get(period, values.get(period[:7])) for period in periods]
    if None in found:
        raise Stop(f"{input['series']} lacks a value for {day}")
    return sum(found) / len(found)


def _timing(input):
    return "window" in input, input.get("adjusts"), input.get("immediate")


def _is_index(input):
    if "series" not in input:
        return False
    unit = input.get("unit") if "delivery" in input else unit_of(input["series"])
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
    return input.get("unit") or ("series" in input and unit_of(input["series"]))
