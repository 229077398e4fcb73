"""What a pricing team does next, at random. An act is a list: a method of `Trial`, and its arguments."""

from fractions import Fraction

from tests.model.arithmetic import written
from tests.model.books import CONTRACTS, FAMILY
from tests.model.days import DAYS, MONTHS, in_force, plus
from tests.model.drafts import METERS
from tests.model.edits import Editor, favouring
from tests.model.series import DAILY, IN_FORCE, VAT, series_read, weekdays

LEVELS = {"goods-2010": 104, "goods-2015": 96, "gas-ct": 10, "tax": 6, "levy": 1}  # the others are near 100
STARTS = ["2015-02-15", "2015-04-01", "2015-04-01", "2015-05-01", "2015-07-01", "2015-07-01", "2015-10-01"]
CASTS = [["network"], ["network", "supply"], ["network", "supply", "retail"], ["network", *CONTRACTS]]
LAST_DAY = "2016-01-15"


class Team:
    def __init__(self, random, trial):
        self.random, self.trial, self.books = random, trial, trial.books
        self.editor = Editor(random, trial.books)
        self.today = random.choice(["2015-04-01", "2015-07-01", "2015-10-01"])
        self.tariffs = random.choices(CASTS, weights=[3, 4, 1, 2])[0]
        self.files = {}  # of the family, by day
        self.table = [
            {"id": "a", "valid_from": DAYS[0], "fixed_until": ""},
            {"id": "b", "valid_from": DAYS[3], "fixed_until": random.choice(["", "2015-08-31"])},
        ]

    def acts(self, count):
        """Each must be done before the next is asked for."""
        for tariff in self.tariffs:
            if not self.books.definitions[tariff]:
                yield from self.begin(tariff)
        yield ["run", self.today]
        choices = [self.follow] * 5 + [self.correct] * 4 + [self.waive] * 3 + [self.revise] * 2
        choices += [self.withdraw, self.withdraw_a_value, self.change_vat, self.lift, self.release]
        choices += [self.stop_restating]
        choices = favouring(self.random, choices)
        for _ in range(count):
            yield from self.random.choice(choices)(self.random.choice(self.tariffs))
            if self._chance(0.2):
                yield ["preview", self.random.choice(self.tariffs), self.random.choice(DAYS[3:26])]
            if self._chance(0.4):
                yield from self.run()
        self.today = LAST_DAY
        if self._chance(0.5):
            yield ["decide_all"]
        yield ["run", self.today]
        for tariff in self.tariffs * 2:
            yield ["cost", tariff, self.customer(), self.random.randrange(4)]

    def run(self):
        self.today = min(LAST_DAY, plus(self.today, self.random.choice([0, 0, 20, 50])))
        if self._chance(0.2):
            yield ["run", self.today, self.random.choice(self.tariffs)]
            return
        if self._chance(0.2):
            yield ["decide_all"]
        yield ["run", self.today]
        for tariff in self.tariffs:
            while self._chance(0.8) and self._waits(tariff):
                yield ["decide", tariff, self.random.choice(["approved"] * 5 + ["rejected"])]
                yield ["run", self.today]

    def begin(self, tariff):
        yield from self._add(self.editor.first(FAMILY if tariff in CONTRACTS else tariff))

    def follow(self, tariff):
        day = self.random.choice(STARTS[1:] if tariff in CONTRACTS else STARTS)
        if definition := in_force(self._files(tariff), day):
            yield from self._add(self.editor.edited(definition, day))

    def correct(self, tariff):
        if files := self._files(tariff):
            day = self.random.choice(sorted(files))
            yield from self._add(self.editor.edited(files[day], day))

    def withdraw(self, tariff):
        if tariff not in CONTRACTS and (files := self._files(tariff)):
            day = self.random.choice(sorted(files))
            definition = files[day]
            yield ["withdraw", tariff, day]
            if day == DAYS[0] or self._chance(0.3):
                yield from self.run()
                yield ["add", definition]

    def revise(self, tariff):
        series, period = self._observation(tariff)
        if series:
            period = self.random.choice(DAYS) if series in IN_FORCE else period
            yield ["observe", series, {period: self._value(series, self.random.choice(MONTHS[12:]))}]

    def stop_restating(self, tariff):
        """Between two revisions."""
        yield from self.revise(tariff)
        yield ["run", self.today]
        for file in list(self._files(tariff).values()):
            yield from self._add(file | {"revisions": "ignore"})
        yield from self.revise(tariff)

    def withdraw_a_value(self, tariff):
        series, period = self._observation(tariff)
        if series and period > "2014-10":
            yield ["withdraw_value", series, period]
            if self._chance(0.8):
                yield from self.run()
                yield ["observe", series, {period: self._value(series, period)}]

    def change_vat(self, _):
        yield ["observe", VAT, {self.random.choice(DAYS[:24]): self.random.choice(["7", "16", "19"])}]

    def waive(self, tariff):
        increases = [each for each in self.trial.timelines[tariff].increases() if each[0].day <= self.today]
        if not increases:
            return
        sheet, price, old = self.random.choice(increases)
        net = written(old + (price.computed - old) * Fraction(self.random.randrange(4), 4), price.row.places)
        if tariff in CONTRACTS and self._chance(0.6):
            yield ["waive_family", sheet.day, self.random.choice(["0", "0.5", "2"])]
        elif old <= Fraction(net) <= price.computed:
            yield ["waive", tariff, sheet.day, price.row.key, net]

    def lift(self, tariff):
        if self.books.waivers[tariff]:
            waiver = self.random.choice(self.books.waivers[tariff])
            sheet = self.trial.timelines[tariff].sheets.get(waiver.on)
            price = sheet and sheet.prices.get(waiver.row.key)
            if price and Fraction(net := written(price.computed, price.row.places)) == price.computed:
                yield self.random.choice(
                    [["waive", tariff, waiver.on, price.row.key, net], ["lift", tariff, waiver.on]]
                )
            else:
                yield ["lift", tariff, waiver.on]

    def release(self, tariff):
        yield ["release", tariff, self.random.choice(["2015-07-01", "2015-11-01", "2016-01-01"])]

    def customer(self):
        first = plus("2015-01-01", self.random.choice([0, self.random.randrange(150)]))
        length = self.random.choice([self.random.randrange(20, 220), 364 if first < "2015-01-10" else 220])
        kwh = self.random.choice([900, 3000, 12000, 40000]) + self.random.randrange(100)
        readings = {plus(first, length // 2): kwh * 2 // 3} if self._chance(0.3) else {}
        return {
            "from": first,
            "until": plus(first, length),
            "kwh": kwh,
            "kw": "12.5",
            "m2": "72.5",
            "meter": self.random.choice(METERS),
            "split": self.random.choice(["degree-days", "degree-days", "days"]),
            "readings": readings,
        }

    def _add(self, file):
        """Its series come before it or after it."""
        days = [day for day in DAYS if day <= LAST_DAY]
        inputs = [input for input in file["inputs"].values() if "series" in input]
        needed = sorted({series_read(input, day) for input in inputs for day in ["2014-10-01", *days]})
        acts = [
            ["observe", series, self._values(series)] for series in needed if not self.books.values[series]
        ]
        if file["id"] == FAMILY:
            self.files[file["valid_from"]] = file
        add = ["add_table", file, self.table] if file["id"] == FAMILY else ["add", file]
        acts.insert(self.random.randrange(len(acts) + 1), add)
        yield from acts

    def _files(self, tariff):
        return self.files if tariff in CONTRACTS else self.books.definitions[tariff]

    def _waits(self, tariff):
        timeline = self.trial.timelines[tariff]
        return timeline.proposal is not None and timeline.stops_on <= self.today

    def _observation(self, tariff):
        """One that a published sheet rests on, or one near it."""
        places = [
            place for sheet in self.books.published[tariff].values() for place in sorted(sheet.series_read)
        ]
        if not places:
            return None, None
        series, day = self.random.choice(places)
        periods = [period for period in sorted(self.books.values[series]) if period <= day]
        return (series, self.random.choice(periods[-3:])) if periods else (None, None)

    def _values(self, series):
        if series in IN_FORCE:
            periods = ["2013-01-01", self.random.choice(DAYS[:24])]
        elif series == DAILY:
            periods = [day for month in MONTHS[17:37] for day in weekdays(month) if self._chance(0.9)]
        else:
            periods = MONTHS[10:42]
        return {period: self._value(series, period) for period in periods}

    def _value(self, series, period):
        """They mostly rise, so that there is something to waive."""
        percent = 78 + MONTHS.index(period[:7]) + Fraction(self.random.randrange(-20, 20), 10)
        return written(LEVELS.get(series, 100) * percent / 100, 2)

    def _chance(self, chance):
        return self.random.random() < chance
