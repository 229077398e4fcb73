"""A year's cost for one customer on one sheet."""

from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal

from tarifwerk_tariffs.costs.charging import Stretch, Usage
from tarifwerk_tariffs.costs.customers import Customer, check_options
from tarifwerk_tariffs.costs.lines import Line, VatSum, cents, lines_of, totals_of
from tarifwerk_tariffs.costs.rules import settle
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import rational

__all__ = ["Customer", "Line", "Quote", "quote"]


@dataclass(frozen=True)
class Quote:
    lines: list[Line]
    net: Decimal
    vat: Decimal  # the rate; where the lines have several, the sheet's
    gross: Decimal
    ct_per_kwh_net: Decimal | None
    ct_per_kwh_gross: Decimal | None
    vat_sums: list[VatSum] = field(default_factory=list, kw_only=True)
    not_added: list[Line] = field(default_factory=list, kw_only=True)


def quote(
    definition: Definition, sheet: Sheet, customer: Customer, only: Collection[str] | None = None
) -> Quote:
    """`only` limits it to some components, which then apply unless an option rules them out."""
    check_options([definition], customer)
    (bill,) = settle([Stretch(definition, sheet, Usage.of_a_year(customer))], only)
    lines, not_added = lines_of(bill)
    totals = totals_of([bill])
    return Quote(
        lines=lines,
        net=totals.net,
        vat=totals.vat_sums[0].rate if len(totals.vat_sums) == 1 else Decimal(sheet.vat),
        gross=totals.gross,
        ct_per_kwh_net=_ct_per_kwh(totals.net, customer),
        ct_per_kwh_gross=_ct_per_kwh(totals.gross, customer),
        vat_sums=totals.vat_sums,
        not_added=not_added,
    )


def _ct_per_kwh(total: Decimal, customer: Customer) -> Decimal | None:
    return cents(rational(total) * 100 / rational(customer.kwh)) if customer.kwh else None
