"""Quotes and costs as text."""

from collections.abc import Sequence

from tarifwerk.cli.output import listed, say, table
from tarifwerk_tariffs.costs.lines import Line, VatSum
from tarifwerk_tariffs.costs.quotes import Quote
from tarifwerk_tariffs.costs.rules import WhyNotAdded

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


def _vat_rows(sums: Sequence[VatSum]) -> list[tuple[str, object]]:
    if len(sums) == 1:
        return [(f"VAT {sums[0].rate} %", sums[0].vat)]
    return [(f"VAT {one.rate} % on {one.net}", one.vat) for one in sums]


def _row(line: Line, sums: Sequence[VatSum]) -> tuple[object, ...]:
    remarks = [
        line.sockel is not None and f"with a Sockel of {line.sockel}",
        line.count != 1 and f"{line.count} times",
        line.contained_in and f"contained in {line.contained_in}, not added",
        line.why_not_added and _NOT_ADDED[line.why_not_added],
        len(sums) > 1 and f"{line.vat} % VAT",
    ]
    quantity = None if line.quantity is None else f"{line.quantity:f}"
    return line.key, quantity, f"{line.price:f}"[:14], line.unit, line.amount, listed(remarks, ", ")
