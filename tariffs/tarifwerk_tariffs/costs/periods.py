"""The cost of a period, across changes of prices, rules and VAT. docs/costs.md states the method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from itertools import pairwise

from tarifwerk_tariffs.costs import weights
from tarifwerk_tariffs.costs.charging import ZERO, Consumed, Stretch, Usage, shown
from tarifwerk_tariffs.costs.customers import Customer, check_options
from tarifwerk_tariffs.costs.cuts import Span, cut
from tarifwerk_tariffs.costs.lines import Line, Totals, VatSum, lines_of, totals_of
from tarifwerk_tariffs.costs.rules import Bill, settle
from tarifwerk_tariffs.costs.weights import SCALES, Scale, Split, in_years, share_out, weight
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.values.exact import Rational, approximate, rational
from tarifwerk_tariffs.values.notation import read_date, read_typed_quantity
from tarifwerk_tariffs.values.series import DAY
from tarifwerk_tariffs.values.units import Quantity

_M3_PLACES = 3  # whole litres


@dataclass(frozen=True)
class Period:
    """Both days are included. A reading is the kWh used from the first day to the end of its own."""

    first: date
    last: date
    split: Split = "degree-days"
    readings: Mapping[date, Decimal] = field(default_factory=dict)

    def __post_init__(self) -> None:
        first, last = self.first, self.last
        if last < first:
            raise Refused("the period ends on {last}, before it starts on {first}", first=first, last=last)
        if self.split not in SCALES:
            raise Refused("the split is one of {known}, not {split}", known=list(SCALES), split=self.split)
        for day in self.readings:
            if not first <= day <= last:
                raise Refused(
                    "the reading of {day} is outside {first} to {last}", day=day, first=first, last=last
                )


@dataclass(frozen=True)
class Part:
    first: date
    last: date
    versions: list[int]  # all that apply in it, and charge alike; empty without a ledger
    days: int
    years: Decimal  # how often a yearly price is due, to ten places
    months: Decimal
    kwh: Decimal | None
    m3: Decimal | None
    lines: list[Line]
    not_added: list[Line]
    net: Decimal


@dataclass(frozen=True)
class PeriodCost:
    parts: list[Part]
    yearly_kwh: Decimal | None  # by which the bands are chosen
    net: Decimal
    vat_sums: list[VatSum]
    gross: Decimal


def period_cost(spans: Sequence[Span], period: Period, customer: Customer) -> PeriodCost:
    """The spans cover the period, in order and without a gap."""
    groups = cut(spans)
    bills = _bills(groups, period, customer)
    totals, yearly = totals_of(bills), bills[0].stretch.usage.yearly.get("energy")
    return PeriodCost(
        parts=[_part(group, bill) for group, bill in zip(groups, bills, strict=True)],
        yearly_kwh=None if yearly is None else shown(yearly),
        net=totals.net,
        vat_sums=totals.vat_sums,
        gross=totals.gross,
    )


def period_totals(groups: Sequence[Sequence[Span]], period: Period, customer: Customer) -> Totals:
    """The sums of `period_cost` alone, for many customers on spans that are `cut` once."""
    return totals_of(_bills(groups, period, customer))


def read_readings(typed: Mapping[str, str | Decimal]) -> dict[date, Decimal]:
    readings = {
        read_date(day): read_typed_quantity(used) if isinstance(used, str) else used
        for day, used in typed.items()
    }
    if len(readings) < len(typed):
        raise Refused("one date stands twice, in two spellings: keep one")
    return readings


def _bills(groups: Sequence[Sequence[Span]], period: Period, customer: Customer) -> list[Bill]:
    check_options([span.definition for group in groups for span in group], customer)
    if customer.kwh is None and period.readings:
        customer = replace(customer, kwh=period.readings.get(period.last))
    days = [(group[0].first, group[-1].last) for group in groups]
    yearly = customer.quantities()
    consumed: dict[Quantity, list[Consumed]] = {}
    if customer.kwh is not None or period.readings:
        used_by = _kwh_used_by(period, customer.kwh)
        yearly["energy"], consumed["energy"] = _spread(SCALES[period.split], used_by, days, places=0)
    if "volume" in yearly:
        used_by = {period.first - DAY: ZERO, period.last: yearly["volume"]}
        yearly["volume"], consumed["volume"] = _spread(weights.days, used_by, days, _M3_PLACES)
    stretches = []
    for index, (first, last) in enumerate(days):
        usage = Usage(
            yearly=yearly,
            consumed={kind: by_part[index] for kind, by_part in consumed.items()},
            options=customer.options,
            years=weight(weights.years, first, last),
            months=weight(weights.months, first, last),
        )
        stretches.append(Stretch(groups[index][0].definition, groups[index][0].sheet, usage))
    return settle(stretches)


def _spread(
    scale: Scale, used_by: Mapping[date, Rational], days: Sequence[tuple[date, date]], places: int
) -> tuple[Rational, list[Consumed]]:
    """The quantity scaled to a year, and each part's."""
    first, last = days[0][0], days[-1][1]
    length = in_years(scale, first, last)
    of_a_year = weight(scale, first, last) / length
    quantities = share_out(scale, used_by, [end for _, end in days], places)
    shares = [weight(scale, start, end) / of_a_year for start, end in days]
    return used_by[last] / length, list(map(Consumed, quantities, shares))


def _kwh_used_by(period: Period, kwh: Decimal | None) -> dict[date, Rational]:
    if kwh is None:
        raise Refused("a reading needs the kWh of the whole period: give {field}", field=Parameter("kwh"))
    if period.readings.get(period.last, kwh) != kwh:
        raise Refused(
            "the reading of the last day is {reading} kWh, and {field} is {kwh}: they must agree",
            reading=period.readings[period.last],
            field=Parameter("kwh"),
            kwh=kwh,
        )
    known = sorted({period.first - DAY: Decimal(0), **period.readings, period.last: kwh}.items())
    for (earlier, low), (later, high) in pairwise(known):
        if high < low:
            raise Refused(
                "{low} kWh up to {earlier} are more than {high} kWh up to {later}: "
                "a reading is what was used since {first}, not what the meter shows",
                low=low,
                earlier=earlier,
                high=high,
                later=later,
                first=period.first,
            )
    return {day: rational(used) for day, used in known}


def _part(spans: Sequence[Span], bill: Bill) -> Part:
    usage, first, last = bill.stretch.usage, spans[0].first, spans[-1].last
    used = {kind: shown(consumed.quantity) for kind, consumed in usage.consumed.items()}
    lines, not_added = lines_of(bill)
    return Part(
        first=first,
        last=last,
        versions=[span.version for span in spans if span.version is not None],
        days=(last - first).days + 1,
        years=Decimal(approximate(usage.years)),
        months=Decimal(approximate(usage.months)),
        kwh=used.get("energy"),
        m3=used.get("volume"),
        lines=lines,
        not_added=[line for line in not_added if line.why_not_added != "one-off"],
        net=totals_of([bill]).net,
    )
