"""Does each act to a real ledger and to the model, and compares what they answer."""

from contextlib import suppress
from datetime import UTC, date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import yaml

from tarifwerk.decisions import bulk_verdicts, bulk_waivers, holds, releases, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.prices.states import Selection
from tarifwerk.repricer.batches import reprice
from tarifwerk.what_if.preview import preview
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.values.periods import Frequency
from tests.model.arithmetic import Stop, keys_read, round_down
from tests.model.books import CONTRACTS, FAMILY, TARIFFS, Books, Waiver, contracts_of
from tests.model.comparing import check_the_end, compare_prices, compare_timeline, cost_in, expect
from tests.model.costs import period_cost
from tests.model.days import DAYS, in_force
from tests.model.publishing import approve_all, approve_cited_too, keep_values, last_due, publish, release
from tests.model.series import DAILY, unit_of
from tests.model.timelines import timelines_of
from tests.support.families import add_rows

WHY = Provenance("pricing", "a reason")
_day = date.fromisoformat


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, _):
        return True


def as_yaml(data):
    return yaml.dump(data, Dumper=_Dumper, default_flow_style=None, sort_keys=False, width=150)


class Trial:
    def __init__(self, office):
        self.office, self.ledger, self.books = office, office.ledger, Books()
        self.today, self.crossings = DAYS[0], set()
        self.seen = set()  # the versions' positions
        self.moments = []  # after each run: the time, the published sheets and the timelines

    def do(self, act):
        getattr(self, act[0])(*act[1:])
        vars(self).pop("timelines", None)

    @cached_property
    def timelines(self):
        return timelines_of(self.books)

    @property
    def tariffs(self):
        return [tariff for tariff in TARIFFS if any(state[tariff] for state in self.books.recorded)]

    def add(self, definition):
        self.office.add(as_yaml(definition), correct="a reason")
        self.books.add(definition)

    def add_table(self, file, table):
        text = "\n".join(";".join(cells) for cells in [table[0], *(row.values() for row in table)])
        columns = {"columns": {head: head for head in table[0]}}
        add_rows(self.office, text, as_yaml(file | columns), correct="a reason")
        self.books.add(*contracts_of(file, table))
        self.crossings.add("a table of contracts")

    def withdraw(self, tariff, day):
        with self.ledger.write() as connection:
            withdraw_definition(connection, tariff, _day(day), WHY)
        if any(waiver.definition["valid_from"] == day for waiver in self.books.waivers[tariff]):
            self.crossings.add("a waiver ends with its definition")
        self.books.withdraw(tariff, day)

    def observe(self, series, values):
        frequency = Frequency.DAILY if series == DAILY else None
        self.office.observe(series, values, unit_of(series), "a reason", frequency)
        self.books.values[series] |= {period: Fraction(value) for period, value in values.items()}

    def withdraw_value(self, series, period):
        self.office.withdraw(series, period)
        del self.books.values[series][period]

    def waive(self, tariff, day, key, net):
        sheet = self.timelines[tariff].priced[day]
        price = sheet.prices[key]
        ceiling = None if Fraction(net) == price.computed else Fraction(net)
        try:
            with self.ledger.write() as connection:
                waivers.waive(connection, tariff, _day(day), {key: Decimal(net)}, WHY)
        except Refused as refusal:
            if ceiling is None:  # there may be nothing to lift on that date
                return
            if ceiling > price.charged:  # a waiver that is carried from an earlier date is lower
                return
            if "places" in refusal.message.facts:  # a printed price can have fewer than `round`
                return
            raise
        self.books.waivers[tariff].append(Waiver(day, price.row, ceiling, sheet.definition))
        if ceiling is None:
            self.crossings.add("a waiver is lifted by waiving")

    def waive_family(self, day, percent):
        limit = bulk_waivers.Limit(Selection(family=FAMILY), _day(day), Decimal(percent))
        expected = {}
        for are_derived in (False, True):  # those that read other prices meet the waived ones
            for place, waiver in list(self._above_the_limit(day, percent, are_derived)):
                expected[place] = waiver
                self.books.waivers[place[0]].append(waiver)
        try:
            proposed = bulk_waivers.proposed_waivers(self.ledger, limit, _day(self.today))
        except Refused:
            expect(expected, {}, "the family's waivers")
            return
        found = {(price.tariff, price.price): Fraction(price.charged) for price in proposed.prices}
        expect({place: waiver.ceiling for place, waiver in expected.items()}, found, "the family's waivers")
        if found:
            bulk_waivers.waive_all(self.ledger, limit, proposed.figures, WHY, _day(self.today))
            self.crossings.add("a family's increase is limited")

    def _above_the_limit(self, day, percent, are_derived):
        timelines = timelines_of(self.books, holds=False)
        for tariff in CONTRACTS:
            for sheet, price, old in timelines[tariff].increases():
                row = price.row
                if not row.component.get("billed", True) or bool(keys_read(row.formula)) != are_derived:
                    continue
                most = max(old, round_down(old + abs(old) * Fraction(percent) / 100, row.places))
                if sheet.day == day and price.charged > most:
                    yield (tariff, row.key), Waiver(day, row, most, sheet.definition)

    def lift(self, tariff, day):
        with suppress(NotFound), self.ledger.write() as connection:
            waivers.lift_waivers(connection, tariff, _day(day), WHY)
            self.crossings.add("a date's waivers are lifted")
            self.books.waivers[tariff] = [each for each in self.books.waivers[tariff] if each.on != day]

    def decide(self, tariff, verdict):
        with self.ledger.write() as connection:
            held = holds.proposal(connection, tariff, _day(self.today))
            holds.decide(connection, tariff, verdict, held.figures, WHY, _day(self.today))
        self.books.verdicts[self.timelines[tariff].proposal.figures] = verdict
        self.crossings.add(f"a sheet is {verdict}")

    def decide_all(self):
        question, today = (
            bulk_verdicts.Question("approved", Selection(), with_rejected=True),
            _day(self.today),
        )
        expected, found = approve_all(self.books, self.today), {}
        with suppress(NotFound):
            listed = bulk_verdicts.proposals(self.ledger, question, today)
            for held in listed.sheets:
                found[held.tariff, str(held.valid_from)] = {k: Fraction(net) for k, net in held.nets.items()}
            bulk_verdicts.decide_all(self.ledger, question, listed.figures, WHY, today)
        expected |= approve_cited_too(self.books, found.keys() - expected.keys(), self.today)
        expect(sorted(expected), sorted(found), "the sheets that wait")
        expect(expected, found, "the prices that wait")
        if len(found) > 1:
            self.crossings.add("several sheets are approved at once")

    def release(self, tariff, day):
        timelines = timelines_of(self.books, holds=False)
        if any(timeline.stops_on <= day for timeline in timelines.values()):
            return  # the model knows no dates behind a blocked one
        releases.release(self.ledger, Selection(names=[tariff]), _day(day), WHY, _day(self.today))
        if release(self.books, timelines, tariff, day):
            self.crossings.add("a date is released early")

    def preview(self, tariff, day):
        with self.ledger.read() as connection:
            [coming] = preview(connection, _day(self.today), Selection(names=[tariff]), _day(day)).tariffs
        timeline = timelines_of(self.books, holds=False)[tariff]
        has_prices = day < timeline.stops_on and self.books.definition_on(tariff, day) is not None
        expect(has_prices, coming.prices is not None, f"a preview of {tariff} on {day} ({timeline.stop})")
        if has_prices:
            compare_prices(f"the preview of {tariff}", in_force(timeline.sheets, day), coming)
            waits = self.timelines[tariff].stops_on <= day
            expect(
                waits,
                coming.state in ("held", "rejected"),
                f"whether the preview of {tariff} is held ({coming.reason})",
            )
            self.crossings.add("a sheet is previewed")

    def cost(self, tariff, customer, runs_ago):
        """Right after a run."""
        now, then = self.moments[-1], self.moments[max(0, len(self.moments) - 1 - runs_ago)]
        modelled = [_modelled_cost(*moment[1:], tariff, customer) for moment in (now, then)]
        try:
            cost = cost_in(self.office, tariff, customer, against=then[0] if modelled[1] else None)
        except Refused as refusal:
            expect(modelled[0], None, f"the cost of {tariff} ({refusal})")
            return
        if modelled[0] is None and self.timelines[tariff].waits_on(customer["until"]):
            return
        parts = [(str(part.first), Fraction(part.kwh)) for part in cost.result.parts]
        expect(modelled[0], (parts, cost.result.net, cost.result.gross), f"the cost of {tariff}")
        if len(parts) > 1:
            self.crossings.add("a period's cost has several parts")
        if cost.difference:
            worth = [modelled[0][at] - modelled[1][at] for at in (1, 2)]
            expect(
                worth, [cost.difference.net, cost.difference.gross], f"what {tariff}'s corrections are worth"
            )
            if any(worth):
                self.crossings.add("a correction changes a period's cost")

    def run(self, today, only=None):
        self.today, timelines = today, self.timelines
        if only:
            reprice(self.ledger, [only], _day(today))
        else:
            self.office.reprice(today)
        for tariff in [only] if only else self.tariffs:
            timeline = timelines[tariff]
            horizon = last_due(self.books, tariff, timeline, today)
            self.crossings |= publish(self.books, tariff, timeline, horizon)
            stopped = timeline if timeline.stops_on <= horizon else None
            compare_timeline(self.office, tariff, today, self.books.published[tariff], stopped)
            new = [version for version in self.office.versions(tariff) if version.position not in self.seen]
            self.seen |= {version.position for version in new}
            keep_values(self.books, tariff, [str(version.valid_from) for version in new if version.content])
        if not only:
            self.moments.append((datetime.now(UTC), dict(self.books.published), timelines, today))

    def finish(self):
        check_the_end(self.office, self.books, self.timelines, self.today)


def _modelled_cost(published, timelines, today, tariff, customer):
    """None if a day of the period has no price."""
    if customer["until"] >= min(timelines[tariff].stops_on, today):
        return None
    try:
        return period_cost(published[tariff], customer)
    except Stop:
        return None
