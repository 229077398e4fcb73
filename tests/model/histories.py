"""What a pricing team does next, at random. An act is a list: a method of `Trial`, and its arguments."""

from fractions import Fraction
from itertools import pairwise

from tests.model.arithmetic import convert, is_convertible, written
from tests.model.books import IN_FORCE, SERIES, TARIFFS, VAT
from tests.model.days import DAYS, MONTHS, in_force, plus
from tests.model.drafts import Drafter, favouring
from tests.model.rows import continues

LEVELS = {"goods-2010": 104, "goods-2015": 96, "heat": 100, "gas": 100, "gas-ct": 10, "tax": 6, "levy": 1}
STARTS = ["2015-02-15", "2015-04-01", "2015-04-01", "2015-05-01", "2015-07-01", "2015-07-01", "2015-10-01"]
LAST_DAY = "2016-01-15"


class Team:
    def __init__(self, random, trial):
        self.random, self.trial, self.books = random, trial, trial.books
        self.drafter = Drafter(random, trial.books)
        self.today = random.choice(["2015-04-01", "2015-07-01", "2015-10-01"])

    def acts(self, count):
        """Each must be done before the next is asked for."""
        for series in LEVELS:
            periods = ["2014-01-01", self.random.choice(DAYS)] if series in IN_FORCE else MONTHS[10:40]
            yield ["observe", series, {period: self._value(series, period) for period in periods}]
        tariffs = TARIFFS[: self.random.choice([1, 1, 2, 2, 2, 3])]
        for tariff in tariffs:
            yield ["add", self.drafter.first(tariff)]
        yield ["run", self.today]
        choices = [self.follow] * 5 + [self.correct] * 4 + [self.waive] * 3 + [self.revise] * 2
        choices += [self.withdraw, self.withdraw_a_value, self.change_vat, self.lift]
        choices = favouring(self.random, choices)
        for _ in range(count):
            tariff = self.random.choice(tariffs)
            yield from self.random.choice(choices)(tariff)
            if self.random.random() < 0.4:
                yield from self.run(tariffs)
        self.today = LAST_DAY
        yield from self.run(tariffs)
        yield ["run", self.today]

    def run(self, tariffs):
        self.today = min(LAST_DAY, plus(self.today, self.random.choice([0, 0, 20, 50])))
        if self.random.random() < 0.2:
            yield ["run", self.today, self.random.choice(tariffs)]
            return
        yield ["run", self.today]
        for tariff in tariffs:
            while self.random.random() < 0.8 and self._waits(tariff):
                yield ["decide", tariff, self.random.choice(["approved"] * 5 + ["rejected"])]
                yield ["run", self.today]

    def follow(self, tariff):
        day = self.random.choice(STARTS)
        definition = in_force(self.books.definitions[tariff], day)
        yield ["add", self.drafter.edited(definition, day) if definition else self.drafter.first(tariff)]

    def correct(self, tariff):
        if definitions := self.books.definitions[tariff]:
            day = self.random.choice(sorted(definitions))
            yield ["add", self.drafter.edited(definitions[day], day)]

    def withdraw(self, tariff):
        if definitions := self.books.definitions[tariff]:
            day = self.random.choice(sorted(definitions))
            definition = definitions[day]
            yield ["withdraw", tariff, day]
            if day == DAYS[0] or self.random.random() < 0.3:
                yield from self.run([tariff])
                yield ["add", definition]

    def revise(self, tariff):
        series = self._series(tariff)
        period = self.random.choice(DAYS if series in IN_FORCE else MONTHS[22:34])
        yield ["observe", series, {period: self._value(series, self.random.choice(MONTHS[12:]))}]

    def withdraw_a_value(self, tariff):
        series = self._series(tariff)
        periods = [period for period in sorted(self.books.values[series]) if "2014-10" < period < "2016"]
        if periods:
            period = self.random.choice(periods)
            yield ["withdraw_value", series, period]
            if self.random.random() < 0.8:
                yield from self.run([tariff])
                yield ["observe", series, {period: self._value(series, period)}]

    def change_vat(self, _):
        yield ["observe", VAT, {self.random.choice(DAYS[:24]): self.random.choice(["7", "16", "19"])}]

    def waive(self, tariff):
        if increases := list(self._increases(tariff)):
            day, row, old, new = self.random.choice(increases)
            net = old + (new - old) * Fraction(self.random.randrange(4), 4)
            yield ["waive", tariff, day, row.key, written(net, row.places)]

    def lift(self, tariff):
        if self.books.waivers[tariff]:
            waiver = self.random.choice(self.books.waivers[tariff])
            sheet = self.trial.timelines[tariff].sheets.get(waiver.on)
            if sheet and waiver.row.key in sheet.prices and self.random.random() < 0.5:
                price = sheet.prices[waiver.row.key]
                yield ["waive", tariff, waiver.on, waiver.row.key, written(price.computed, price.row.places)]
            else:
                yield ["lift", tariff, waiver.on]

    def _increases(self, tariff):
        timeline = self.trial.timelines[tariff]
        sheets = [*timeline.sheets.values(), *filter(None, [timeline.proposal])]
        for before, sheet in pairwise(sheets):
            for old in before.prices.values():
                for new in sheet.prices.values():
                    if continues(new.row, old.row) and is_convertible(old.row.unit, new.row.unit):
                        was = convert(old.charged, old.row.unit, new.row.unit)
                        if was < new.computed and sheet.day <= self.today:
                            yield sheet.day, new.row, was, new.computed

    def _waits(self, tariff):
        timeline = self.trial.timelines[tariff]
        return timeline.proposal is not None and timeline.stops_on <= self.today

    def _series(self, tariff):
        inputs = [i for each in self.books.definitions[tariff].values() for i in each["inputs"].values()]
        return self.random.choice([i["series"] for i in inputs if i.get("series") in SERIES] or ["heat"])

    def _value(self, series, period):
        """They mostly rise, so that there is something to waive."""
        percent = 78 + MONTHS.index(period[:7]) + Fraction(self.random.randrange(-20, 20), 10)
        return written(LEVELS[series] * percent / 100, 2)
