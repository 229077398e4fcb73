"""explain and quote."""

from tarifwerk.cli.explanation_text import render
from tarifwerk.cli.options import KnownAt, Kw, Kwh, Number, On, Options, Tariff
from tarifwerk.cli.output import Json, listed, present, print_json, say, table
from tarifwerk.cli.show_and_diff import headline
from tarifwerk.prices.calculations import explanation_of, quote_on
from tarifwerk.prices.lookup import chosen
from tarifwerk.prices.views import sheet_view
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.costs.quotes import Customer, Line
from tarifwerk_tariffs.values.notation import read_pairs


def explain(
    tariff: Tariff, on: On = None, known_at: KnownAt = None, number: Number = None, json: Json = False
) -> None:
    """Show how a sheet's prices follow from the observations."""
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        explanation, sheet = (
            explanation_of(connection, version, known_at),
            sheet_view(connection, version, known_at),
        )
    present(explanation, f"{headline(sheet)}\n{render(explanation)}", json)


def quote(
    tariff: Tariff,
    on: On = None,
    kwh: Kwh = None,
    kw: Kw = None,
    options: Options = None,
    known_at: KnownAt = None,
    number: Number = None,
    json: Json = False,
) -> None:
    """Work out a customer's cost for a year."""
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        cost = quote_on(connection, version, Customer(kwh, kw, read_pairs(options, "meter=g4")))
        sheet = sheet_view(connection, version, known_at)
    if json:
        return print_json(cost)
    say(f"{sheet.name} ({tariff})\n{headline(sheet)}\n")
    totals = [("Net", cost.net), (f"VAT {cost.vat} %", cost.gross - cost.net), ("Gross", cost.gross)]
    rows = [*map(_row, cost.lines), *((name, "", "", "", amount, "") for name, amount in totals)]
    table(("Line", "Quantity", "Price", "Unit", "EUR a year", ""), rows)
    if cost.ct_per_kwh_net is not None:
        say(f"\nThat is {cost.ct_per_kwh_net} ct/kWh net and {cost.ct_per_kwh_gross} ct/kWh gross.")
    return None


def _row(line: Line) -> tuple[object, ...]:
    remarks = [
        line.sockel is not None and f"with a Sockel of {line.sockel}",
        line.count != 1 and f"{line.count} times",
        line.contained_in and f"contained in {line.contained_in}, not added",
    ]
    quantity = None if line.quantity is None else f"{line.quantity:f}"
    return line.key, quantity, f"{line.price:f}"[:14], line.unit, line.amount, listed(remarks, ", ")
