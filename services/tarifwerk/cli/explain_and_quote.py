"""explain and quote."""

from tarifwerk.cli.cost_text import print_quote
from tarifwerk.cli.explanation_text import render
from tarifwerk.cli.options import M2, M3, KnownAt, Kw, Kwh, Lh, Number, On, Options, Tariff
from tarifwerk.cli.output import Json, present, print_json, say
from tarifwerk.cli.show_and_diff import headline, note_restating
from tarifwerk.prices.calculations import explanation_of, quote_on
from tarifwerk.prices.lookup import chosen, day_meant
from tarifwerk.prices.views import sheet_view
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.values.notation import read_pairs


def explain(
    tariff: Tariff, on: On = None, known_at: KnownAt = None, number: Number = None, json: Json = False
) -> None:
    """Show how a sheet's prices follow from the observations."""
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        explanation, sheet = (
            explanation_of(connection, version, known_at),
            sheet_view(connection, version, known_at, day_meant(on, number)),
        )
    note_restating(sheet)
    present(explanation, f"{headline(sheet)}\n{render(explanation)}", json)


def quote(
    tariff: Tariff,
    on: On = None,
    kwh: Kwh = None,
    kw: Kw = None,
    m2: M2 = None,
    m3: M3 = None,
    lh: Lh = None,
    options: Options = None,
    known_at: KnownAt = None,
    number: Number = None,
    json: Json = False,
) -> None:
    """Work out a customer's cost for a year."""
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        cost = quote_on(connection, version, Customer(kwh, kw, read_pairs(options, "meter=g4"), m2, m3, lh))
        sheet = sheet_view(connection, version, known_at, day_meant(on, number))
    note_restating(sheet)
    if json:
        return print_json(cost)
    say(f"{sheet.name} ({tariff})\n{headline(sheet)}\n")
    return print_quote(cost)
