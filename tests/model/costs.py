"""What a customer pays for a period, day by day."""

from calendar import isleap, monthrange
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby
from math import inf

from tests.model.arithmetic import UNITS, Stop, half_up
from tests.model.days import in_force

DEGREE_DAYS = [170, 150, 130, 80, 40, *[Fraction(40, 3)] * 3, 30, 80, 120, 160]


@dataclass
class Part:
    sheet: object
    days: list
    kwh: Fraction = Fraction(0)


def period_cost(sheets, customer):
    """The parts as first day and kWh, the net sum and the gross sum. Raises Stop where a price is lacking."""
    first, last = date.fromisoformat(customer["from"]), date.fromisoformat(customer["until"])
    parts = _parts(sheets, _days(first, last + timedelta(1)))
    _split(parts, customer)
    yearly_kwh = Fraction(customer["kwh"]) / _years(first, last + timedelta(1), customer)
    lines = _lines(parts, customer, yearly_kwh)
    _apply_limit(parts, lines, "floor_for", lambda limit, regular: regular < limit)
    _apply_limit(parts, lines, "cap_for", lambda limit, regular: regular > limit)
    by_rate = defaultdict(Fraction)
    for part, amounts in zip(parts, lines, strict=True):
        for name, amount in amounts.items():
            component = part.sheet.definition["components"][name]
            by_rate[Fraction(component.get("vat", part.sheet.vat))] += amount
    net = sum(by_rate.values())
    vat = sum(half_up(amount * rate / 100, 2) for rate, amount in by_rate.items())
    return [(str(part.days[0]), part.kwh) for part in parts], net, net + vat


def _days(first, end):
    return [first + timedelta(number) for number in range((end - first).days)]


def _parts(sheets, days):
    def sheet_on(day):
        sheet = in_force(sheets, str(day))
        if sheet is None or str(day) > sheet.definition.get("valid_until", "9999"):
            raise Stop(f"no price on {day}")
        return sheet

    charges = {day: _charges(sheet) for day, sheet in sheets.items()}
    runs = (list(run) for _, run in groupby(days, lambda day: charges[sheet_on(day).day]))
    return [Part(sheet_on(run[0]), run) for run in runs]


def _charges(sheet):
    """A period is cut where this changes."""
    prices = set()
    for price in sheet.prices.values():
        row, (measure, size) = price.row, UNITS[price.row.unit]
        net = (price.charged * size, measure) if measure == "energy" else (price.charged, row.unit)
        mark = row.number if row.is_best_billed else row.mark
        prices.add((row.name, mark, net, Fraction(row.component.get("vat", sheet.vat)), row.billing))
    return prices, sheet.definition.get("best_billing")


def _weight(days, customer):
    if customer["split"] == "days":
        return Fraction(len(days))
    return sum(Fraction(DEGREE_DAYS[day.month - 1], monthrange(day.year, day.month)[1]) for day in days)


def _split(parts, customer):
    days = [day for part in parts for day in part.days]
    known = {0: 0, len(days): Fraction(customer["kwh"])}  # the kWh used in so many days
    known |= {
        days.index(date.fromisoformat(day)) + 1: Fraction(kwh) for day, kwh in customer["readings"].items()
    }
    count = used = 0
    for part in parts:
        count += len(part.days)
        low, high = max(at for at in known if at <= count), min(at for at in known if at >= count)
        total = known[low]
        if low < high:
            share = _weight(days[low:count], customer) / _weight(days[low:high], customer)
            total = min(max(half_up(total + (known[high] - total) * share, 0), total), known[high])
        part.kwh, used = total - used, total


def _years(first, end, customer):
    years = 0
    while first.replace(year=first.year + 1) <= end:
        years, first = years + 1, first.replace(year=first.year + 1)
    whole = _weight(_days(first, first.replace(year=first.year + 1)), customer)
    return years + _weight(_days(first, end), customer) / whole


def _lines(parts, customer, yearly_kwh):
    """For each part, the rounded amount of each component that applies."""
    lines = [{} for _ in parts]
    together = defaultdict(list)
    for part, amounts in zip(parts, lines, strict=True):
        best = part.sheet.definition.get("best_billing", [])
        for name in part.sheet.definition["components"].keys() - best:
            prices = [price for price in part.sheet.prices.values() if price.row.name == name]
            if prices[0].row.unit != "EUR" and prices[0].row.component.get("billed", True):
                amounts[name] = _amount(prices, part, customer, yearly_kwh)
        if best:
            together[len(part.sheet.prices[f"{best[0]}.1"].row.table)].append((part, amounts, best))
    for count, group in together.items():
        steps = [
            [(amounts, name, _charged(part.sheet.prices[f"{name}.{step + 1}"], part, customer))
             for part, amounts, best in group for name in best]
            for step in range(count)
        ]  # fmt: skip
        for amounts, name, amount in min(steps, key=lambda step: sum(line[2] for line in step)):
            amounts[name] = amount
    return lines


def _amount(prices, part, customer, yearly_kwh):
    row = prices[0].row
    if row.is_plain:
        return _charged(prices[0], part, customer)
    if "choices" in row.component:
        chosen = [price for price in prices if customer["meter"] in price.row.mark]
        if not chosen:
            raise Stop("no price for that meter")
        return _charged(chosen[0], part, customer)
    quantity = Fraction(customer["kw"]) if row.quantity == "kW" else yearly_kwh
    bounds = [entry.get("up_to", inf) for entry in row.table]
    if quantity > bounds[-1]:
        raise Stop("above the last band")
    if row.component["model"] == "steps":
        return _charged(prices[sum(quantity > bound for bound in bounds)], part, customer)
    slices = [max(0, min(quantity, high) - low) for low, high in zip([0, *bounds], bounds, strict=False)]
    return sum(
        _charged(price, part, customer, own / quantity) for price, own in zip(prices, slices, strict=True)
    )


def _charged(price, part, customer, share=1):
    measure, size = UNITS[price.row.unit]
    if measure == "energy":
        return half_up(price.charged * size / 1000 * part.kwh * share, 2)
    if price.row.unit.endswith("month"):
        time = sum(Fraction(1, monthrange(day.year, day.month)[1]) for day in part.days)
    else:
        time = sum(Fraction(1, 366 if isleap(day.year) else 365) for day in part.days)
    quantity = {"time": 1, "capacity": customer["kw"], "area": customer["m2"]}[measure]
    return half_up(price.charged * time * Fraction(quantity) * share, 2)


def _apply_limit(parts, lines, key, is_reached):
    """Leaves in `lines` either the limit or what it is a limit for."""
    together = defaultdict(list)
    for part, amounts in zip(parts, lines, strict=True):
        components = part.sheet.definition["components"]
        for name, component in components.items():
            if key in component:
                floors = [each for each in components if "floor_for" in components[each] and each != name]
                regular = [each for each in [*component[key], *floors] if each in amounts]
                together[name, frozenset(component[key])].append((amounts, regular))
    for (name, _), group in together.items():
        limit = sum(amounts[name] for amounts, _ in group)
        reached = is_reached(limit, sum(amounts[each] for amounts, regular in group for each in regular))
        for amounts, regular in group:
            for each in regular if reached else [name]:
                del amounts[each]
