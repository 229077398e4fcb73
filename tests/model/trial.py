"""Does each act to a real ledger and to the model, and compares them after every run."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import yaml

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.decisions import holds, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.calculations import explanation_of
from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.states import status_of
from tarifwerk.repricer.batches import reprice
from tarifwerk_contracts.subscriber import PriceBook
from tarifwerk_tariffs.errors import NotFound, Refused
from tests.model import days
from tests.model.arithmetic import half_up
from tests.model.books import SERIES, Books, Waiver
from tests.model.timelines import timelines_of

WHY = Provenance("pricing", "a reason")


class Disagreement(AssertionError):
    pass


def as_yaml(data):
    class Dumper(yaml.SafeDumper):
        def ignore_aliases(self, _):
            return True

    return yaml.dump(data, Dumper=Dumper, default_flow_style=None, sort_keys=False, width=150)


class Trial:
    def __init__(self, office):
        self.office, self.ledger, self.books = office, office.ledger, Books()
        self.today, self.tariffs, self.crossings = days.DAYS[0], [], set()

    def do(self, act):
        getattr(self, act[0])(*act[1:])
        vars(self).pop("timelines", None)

    @cached_property
    def timelines(self):
        return timelines_of(self.books)

    def add(self, definition):
        self.office.add(as_yaml(definition), correct="a reason")
        self.books.add(definition)
        if definition["id"] not in self.tariffs:
            self.tariffs.append(definition["id"])

    def withdraw(self, tariff, day):
        with self.ledger.write() as connection:
            withdraw_definition(connection, tariff, date.fromisoformat(day), WHY)
        if any(waiver.definition["valid_from"] == day for waiver in self.books.waivers[tariff]):
            self.crossings.add("a waiver ends with its definition")
        self.books.withdraw(tariff, day)

    def observe(self, series, values):
        self.office.observe(series, values, SERIES[series], correct="a reason")
        self.books.values[series] |= {period: Fraction(value) for period, value in values.items()}

    def withdraw_value(self, series, period):
        self.office.withdraw(series, period)
        del self.books.values[series][period]

    def waive(self, tariff, day, key, net):
        timeline = self.timelines[tariff]
        sheet = timeline.proposal if day == timeline.stops_on else timeline.sheets.get(day)
        try:
            with self.ledger.write() as connection:
                waivers.waive(connection, tariff, date.fromisoformat(day), {key: Decimal(net)}, WHY)
        except Refused:
            self.crossings.add("a waiver is refused")
            return
        _expect(sheet is not None and key in sheet.prices, True, f"{tariff} has {key} to waive on {day}")
        price = sheet.prices[key]
        ceiling = None if Fraction(net) == price.computed else Fraction(net)
        self.books.waivers[tariff].append(Waiver(day, price.row, ceiling, sheet.definition))
        if ceiling is None:
            self.crossings.add("a waiver is lifted by waiving")

    def lift(self, tariff, day):
        with suppress(NotFound), self.ledger.write() as connection:
            waivers.lift_waivers(connection, tariff, date.fromisoformat(day), WHY)
            self.crossings.add("a date's waivers are lifted")
            self.books.waivers[tariff] = [each for each in self.books.waivers[tariff] if each.on != day]

    def decide(self, tariff, verdict):
        sheet, today = self.timelines[tariff].proposal, date.fromisoformat(self.today)
        with self.ledger.write() as connection:
            held = holds.proposal(connection, tariff, today)
            holds.decide(connection, tariff, verdict, held.figures, WHY, today)
        self.books.verdicts[sheet.figures] = verdict
        self.crossings.add(f"a sheet is {verdict}")

    def run(self, today, only=None):
        self.today = today
        timelines = self.timelines
        if only:
            reprice(self.ledger, [only], date.fromisoformat(today))
        else:
            self.office.reprice(today)
        for tariff in [only] if only else self.tariffs:
            self._compare(tariff, timelines[tariff])

    def finish(self):
        _expect([], audit_ledger(self.ledger).failures, "the audit's failures")
        book, events = PriceBook(":memory:"), self.office.events()
        book.apply(*reversed(events), *events)
        for tariff in self.tariffs:
            standing = in_force(self.office.versions(tariff))
            with self.ledger.read() as connection:
                for version in standing:
                    explanation_of(connection, version)
                for day in (day for day in days.DAYS if day <= self.today):
                    held = book.sheet(tariff, day)
                    with suppress(NotFound):
                        served = version_on(connection, tariff, date.fromisoformat(day))
                        _expect(served.version, held and held.version, f"a subscriber's {tariff} on {day}")
            held = [sheet.version for sheet in book.timeline(tariff) if hasattr(sheet, "prices")]
            _expect([version.version for version in standing], held, f"a subscriber's timeline of {tariff}")

    def _compare(self, tariff, timeline):
        published = self.books.published[tariff]
        horizon = max([self._last_due(tariff, timeline), *published])
        expected = {day: sheet for day, sheet in timeline.sheets.items() if day <= horizon}
        has_stopped = timeline.stops_on <= horizon
        if has_stopped and not timeline.is_blocked:
            expected |= {day: sheet for day, sheet in published.items() if day >= timeline.stops_on}
        with self.ledger.read() as connection:
            status = status_of(connection, tariff, date.fromisoformat(self.today))
        stored = {
            str(version.valid_from): version.sheet for version in in_force(self.office.versions(tariff))
        }
        for day in sorted(expected.keys() & stored.keys()):
            if day < min(timeline.stops_on, str(status.next_on or "9999")):
                _compare_sheet(tariff, expected[day], stored[day])
        stop = (timeline.stop.state, timeline.stops_on) if has_stopped else None
        found = None if status.state in ("current", "ended") else (status.state, str(status.next_on))
        _expect(stop, found, f"where {tariff} stops (model: {timeline.stop}; ledger: {status.reason})")
        _expect(sorted(expected), sorted(stored), f"the dates of {tariff}")
        for day, sheet in expected.items():
            _compare_sheet(tariff, sheet, stored[day])
        if has_stopped and timeline.proposal:
            with self.ledger.read() as connection:
                held = holds.proposal(connection, tariff, date.fromisoformat(self.today))
            _compare_prices(f"{tariff}'s held sheet", timeline.proposal, held)
        if any(day not in expected for day in published):
            self.crossings.add("a sheet is suspended" if has_stopped else "a sheet is withdrawn")
        if any(
            day in published and published[day].figures != sheet.figures for day, sheet in expected.items()
        ):
            self.crossings.add("a price is restated")
        self.books.published[tariff] = expected
        self.books.ever_published[tariff] |= expected
        self.crossings.update({crossing for day, crossing in timeline.crossings if day <= horizon})

    def _last_due(self, tariff, timeline):
        due = ""
        for day in [*timeline.sheets, *([timeline.stops_on] if timeline.stop else [])]:
            definition = self.books.definition_on(tariff, day) or {}
            if days.plus(day, -definition.get("lead_days", 0)) > self.today:
                break
            due = day
        return due


def _compare_sheet(tariff, modelled, stored):
    _compare_prices(tariff, modelled, stored)
    provisional = bool(stored.provisional) or modelled.definition.get("status") == "provisional"
    _expect(modelled.provisional, provisional, f"whether {tariff} is provisional on {modelled.day}")


def _compare_prices(name, modelled, stored):
    place = f"{name} on {modelled.day}"
    _expect(modelled.day, str(stored.valid_from), f"the date of {name}")
    _expect(modelled.vat, Fraction(stored.vat), f"VAT of {place}")
    _expect(sorted(modelled.prices), sorted(stored.prices), f"the keys of {place}")
    for key, price in modelled.prices.items():
        found = stored.prices[key]
        places = max(2, len(found["net"].partition(".")[2]))
        gross = half_up(price.charged * (100 + modelled.vat) / 100, places)
        _expect(price.row.unit, found["unit"], f"the unit of {key} of {place}")
        _expect(price.charged, Fraction(found["net"]), f"net {key} of {place}")
        _expect(price.computed, Fraction(found.get("computed", found["net"])), f"computed {key} of {place}")
        _expect(gross, Fraction(found["gross"]), f"gross {key} of {place}")


def _expect(modelled, found, what):
    if modelled != found:
        raise Disagreement(f"{what}: expected {_shown(modelled)}, but the ledger has {_shown(found)}")


def _shown(value):
    return Decimal(value.numerator) / value.denominator if isinstance(value, Fraction) else value
