"""Quotes and costs as text."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from tarifwerk.cli.output import counted, listed, say, table
from tarifwerk.costs.periods import Amounts, Cost
from tarifwerk.costs.tables import TableCost
from tarifwerk_tariffs.costs.lines import Line, VatSum
from tarifwerk_tariffs.costs.periods import Part
from tarifwerk_tariffs.costs.quotes import Quote
from tarifwerk_tariffs.costs.rules import WhyNotAdded
from tarifwerk_tariffs.values.units import BILLING

_NOT_ADDED: dict[WhyNotAdded, str] = {
    "one-off": "one-off, not added",
    "not billed": "not billed",
    "replaced": "replaced by the floor or cap, not added",
    "limit not reached": "does not take effect, not added",
}


def print_quote(cost: Quote) -> None:
    totals = [("Net", cost.net), *_vat_rows(cost.vat_sums), ("Gross", cost.gross)]
    rows = [_row(line, cost.vat_sums) for line in cost.lines + cost.not_added]
    rows += [(name, "", "", "", amount, "") for name, amount in totals]
    table(("Line", "Quantity", "Price", "Unit", "EUR a year", ""), rows)
    if cost.ct_per_kwh_net is not None:
        say(f"\nThat is {cost.ct_per_kwh_net} ct/kWh net and {cost.ct_per_kwh_gross} ct/kWh gross.")


def print_cost(cost: Cost) -> None:
    result, period = cost.result, cost.period
    say(f"{cost.name} ({cost.tariff})\n{period.first} to {period.last}")
    if result.yearly_kwh is not None:
        say(f"Split by {period.split.replace('-', ' ')}. Scaled to a year: {result.yearly_kwh:f} kWh.")
    rows: list[Sequence[object]] = []
    for part in result.parts:
        versions = ", ".join(map(str, part.versions))
        rows += [_row(line, result.vat_sums, _share(line, part)) for line in part.lines + part.not_added]
        remark = f"{counted(part.days, 'day')}, version {versions}"
        rows += [(f"{part.first} to {part.last}", "", "", "", part.net, remark), [""] * 6]
    totals = [("Net", result.net), *_vat_rows(result.vat_sums), ("Gross", result.gross)]
    rows += [(name, "", "", "", amount, "") for name, amount in totals]
    say()
    table(("Line", "Quantity", "Price", "Unit", "EUR", ""), rows)
    if cost.then and cost.difference:
        say(f"\nAs known then: {cost.then.net} EUR net, {cost.then.gross} EUR gross.")
        _say_difference(cost.difference)


def print_table(costs: TableCost, written_to: Path | None) -> None:
    if written_to:
        say(f"Wrote {written_to}.")
    else:
        rows = [
            (
                *(one.row.number, one.row.name, one.row.tariff, one.period.first, one.period.last),
                *(one.row.quantities.kwh, one.totals.net, one.totals.gross, *_signed(one.difference)),
            )
            for one in costs.customers
        ]
        heads = ("Row", "Name", "Tariff", "From", "Until", "kWh", "Net", "Gross")
        table((*heads, "Net difference", "Gross difference"), rows)
        say()
    say(f"{counted(len(costs.customers), 'customer')}: {costs.net} EUR net, {costs.gross} EUR gross.")
    if costs.difference:
        _say_difference(costs.difference)


def _say_difference(difference: Amounts) -> None:
    say("Difference: {} EUR net, {} EUR gross.".format(*_signed(difference)))


def _signed(amounts: Amounts | None) -> tuple[str, str]:
    return (f"{amounts.net:+}", f"{amounts.gross:+}") if amounts else ("", "")


def _share(line: Line, part: Part) -> str:
    """How often its price or its Sockel is due."""
    due = BILLING[line.unit].due
    if due == "monthly":
        return f"{_short(part.months)} months"
    return f"{_short(part.years)} years" if due == "yearly" or line.sockel is not None else ""


def _short(number: Decimal) -> str:
    return f"{round(number, 6).normalize():f}"


def _vat_rows(sums: Sequence[VatSum]) -> list[tuple[str, object]]:
    if len(sums) == 1:
        return [(f"VAT {sums[0].rate} %", sums[0].vat)]
    return [(f"VAT {one.rate} % on {one.net}", one.vat) for one in sums]


def _row(line: Line, sums: Sequence[VatSum], share: str = "") -> tuple[object, ...]:
    remarks = [
        share,
        line.sockel is not None and f"with a Sockel of {line.sockel}",
        line.count != 1 and f"{line.count} times",
        line.contained_in and f"contained in {line.contained_in}, not added",
        line.why_not_added and _NOT_ADDED[line.why_not_added],
        len(sums) > 1 and f"{line.vat} % VAT",
    ]
    quantity = None if line.quantity is None else f"{line.quantity:f}"
    return line.key, quantity, f"{line.price:f}"[:14], line.unit, line.amount, listed(remarks, ", ")
