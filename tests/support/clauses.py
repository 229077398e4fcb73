"""Random multi-band clauses, each with a plain model of its prices that uses nothing of the engine."""

from dataclasses import dataclass
from fractions import Fraction

from hypothesis import strategies as st

from tarifwerk_tariffs.timeline.decisions import Decision
from tests.model.arithmetic import half_up
from tests.support.engine import day, facts, monthly, series

MONTHS = 24  # from January 2020, so across both changes of VAT
HISTORY = 12  # months of index values before that
LAST_DAY = "2021-12-31"


def _decimals(low, high, places=2):
    return st.decimals(low, high, places=places).map(lambda number: f"{number + 0:f}")


def first_of(month):
    return f"{2020 + month // 12}-{month % 12 + 1:02}-01"


FORMULAS = {
    "base * (0.3 + K * A / 100 + 0.25 * B / 80) + T": lambda start, _, k, new, __: (
        start * (Fraction("0.3") + k * new["A"] / 100 + new["B"] / 320) + new["T"]
    ),
    "base * round(K * A / B; 3) - T": lambda start, _, k, new, __: (
        start * half_up(k * new["A"] / new["B"], 3) - new["T"]
    ),
    "previous + K * (A - previous(A)) + (T - previous(T))": lambda _, last, k, new, old: (
        last + k * (new["A"] - old["A"]) + new["T"] - old["T"]
    ),
    "previous * (A / previous(A) + B / previous(B)) / 2 + T - previous(T)": lambda _, last, __, new, old: (
        last * (new["A"] / old["A"] + new["B"] / old["B"]) / 2 + new["T"] - old["T"]
    ),
}


@dataclass
class RandomTariff:
    formula: str
    k: str
    starts: list[str]  # each band's base or printed price
    step: int  # months between adjustments
    window: tuple[int, int]
    input_places: int | None
    places: int
    threshold: int | None
    a: list[str]
    b: list[str]
    tax: dict[int, str]  # by month
    waivers: dict[int, str]  # of the first band, by month

    @property
    def is_chained(self):
        return "previous" in self.formula

    def facts(self):
        rounding = "" if self.input_places is None else f", round: {self.input_places}"
        window = f"window: {self.window[0]}/{self.window[1]}{rounding}"
        key = "price" if self.is_chained else "base"
        text = f"""
            valid_from: 2020-01-01
            adjusts: [{", ".join(f"{month:02}-01" for month in range(1, 13, self.step))}]
            inputs:
              A: {{series: a, {window}, role: fuel}}
              B: {{series: b, {window}, role: market}}
              T: {{series: tax, immediate: true, role: cost}}
            constants: {{K: {self.k}}}
            components:
              p:
                unit: ct/kWh
                formula: {self.formula}
                round: {self.places}
                {"" if self.threshold is None else f"threshold: {self.threshold}%"}
                model: steps
                bands: [{", ".join(f"{{up_to: {n}, {key}: {v}}}" for n, v in enumerate(self.starts, 1))}]
        """
        return facts(
            text,
            monthly("a", "2019-01", " ".join(self.a)),
            monthly("b", "2019-01", " ".join(self.b)),
            series("tax", {first_of(month): value for month, value in self.tax.items()}),
            decisions=[
                Decision(day(first_of(m)), "waived", charged={"p.1": v}) for m, v in self.waivers.items()
            ],
        )

    def modelled(self, band):
        """The band's net price and the VAT rate, by the date of each sheet."""
        start, sheets = Fraction(self.starts[band]), {}
        price = unwaived = entered = None
        for month in range(MONTHS):
            now = self._inputs(month)
            reprices = month % self.step == 0 or now["T"] != self._inputs(month - 1)["T"]
            if month == 0 and self.is_chained:
                price, entered = start, now
            elif reprices:
                if not self.is_chained:  # a waiver ends, also where the threshold skips the move
                    price = unwaived
                result = half_up(
                    FORMULAS[self.formula](start, price, Fraction(self.k), now, entered), self.places
                )
                if (
                    month == 0
                    or self.threshold is None
                    or abs(result - price) > abs(price) * self.threshold / 100
                ):
                    price, entered = result, now
                unwaived = price
            if reprices or month in (6, 12):
                if band == 0 and month in self.waivers:
                    price = min(price, Fraction(self.waivers[month]))
                sheets[first_of(month)] = price, "16" if 6 <= month < 12 else "19"
        return sheets

    def _inputs(self, month):
        end = HISTORY + month - month % self.step - self.window[1]
        means = [sum(map(Fraction, v[end - self.window[0] : end])) / self.window[0] for v in (self.a, self.b)]
        a, b = means if self.input_places is None else [half_up(mean, self.input_places) for mean in means]
        return {"A": a, "B": b, "T": Fraction(self.tax[max(m for m in self.tax if m <= month)])}


_index = st.lists(_decimals(60, 140, 1), min_size=HISTORY + MONTHS, max_size=HISTORY + MONTHS)
_months = st.integers(1, MONTHS - 1)
random_tariffs = st.builds(
    RandomTariff,
    formula=st.sampled_from(list(FORMULAS)),
    k=_decimals(-1, 1, 3),
    starts=st.lists(_decimals(-20, 200), min_size=1, max_size=4),
    step=st.sampled_from([1, 3, 6, 12]),
    window=st.tuples(st.integers(1, 9), st.integers(0, 3)),
    input_places=st.none() | st.integers(0, 3),
    places=st.integers(0, 4),
    threshold=st.none() | st.integers(0, 8),
    a=_index,
    b=_index,
    tax=st.dictionaries(_months, _decimals(0, 3), max_size=3).map(lambda changes: {0: "0.55"} | changes),
    waivers=st.dictionaries(_months, _decimals(0, 100), max_size=3),
)
