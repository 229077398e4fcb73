"""preview."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk import clock
from tarifwerk.cli.options import Assume, Family, Tariffs, day
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, progress, say, table
from tarifwerk.prices.causes import lines_of
from tarifwerk.prices.moves import Spread
from tarifwerk.prices.states import Selection
from tarifwerk.what_if import preview as previewing
from tarifwerk.what_if.assumptions import read_assumptions
from tarifwerk.what_if.coming_sheets import ComingSheet
from tarifwerk.what_if.preview import FamilyPreview, Preview
from tarifwerk.wiring.environment import reading

_MOST_LISTED, _MOST_CAUSES = 10, 50
_STATES = {"held": "to be approved", "ended": "with no sheet to come"}


def preview(
    tariffs: Tariffs = None,
    family: Family = None,
    on: Annotated[date | None, day(help="The day. Default: that of each tariff's next sheet.")] = None,
    assume: Assume = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the full list to a .csv or .xlsx file.")
    ] = None,
    json: Json = False,
) -> None:
    """Show the coming sheets, due or not, and what is missing. Nothing is recorded."""
    if output and output.suffix.lower() not in (".csv", ".xlsx"):
        raise typer.BadParameter("the name after --output must end in .csv or .xlsx")
    selection, assumed = Selection(names=tariffs or (), family=family), read_assumptions(assume)
    with reading() as connection, progress("Previewing tariffs") as report:
        result = previewing.preview(connection, clock.today(), selection, on, assumed, report)
    if json:
        print_json(result)
    else:
        _print(result, is_written=output is not None)
    if output:
        _write(result, output)
    if result.causes:
        raise typer.Exit(WAITING)


def print_spreads(spreads: Sequence[Spread]) -> None:
    table(
        ("Price", "Rise", "Fall", "Stay", "Smallest", "Median", "Largest"),
        [
            (s.price, s.rising, s.falling, s.unchanged, *map(_percent, (s.smallest, s.median, s.largest)))
            for s in spreads
        ],
    )
    for spread in spreads:
        if spread.outliers:
            named = ", ".join(f"{one.tariff} ({_percent(one.percent)})" for one in spread.outliers)
            more = spread.outlier_count - len(spread.outliers)
            say(f"Outliers in {spread.price}: {named}{f' and {more:,} more' if more else ''}.")


def _print(result: Preview, *, is_written: bool) -> None:
    if not result.tariffs:
        say("No tariff has a sheet to come.")
        return
    is_short = len(result.tariffs) <= _MOST_LISTED
    if is_short:
        _print_prices(result.tariffs)
    for family in result.families:
        say(_headline(family))
        if family.family or not is_short:
            print_spreads(family.prices)
    lines = lines_of(result.causes)
    for line in lines[:_MOST_CAUSES]:
        say(f"{line}.")
    if result.is_assumed:
        say("These figures rest on assumed values.")
    if not is_short and not is_written:
        say("`--output FILE.xlsx` lists every tariff.")


def _print_prices(tariffs: Sequence[ComingSheet]) -> None:
    rows = []
    for one in tariffs:
        for key, price in (one.prices or {}).items():
            move = one.changes.get(key)
            old, percent = (move.old, move.percent) if move else (None, None)
            rows.append(
                (
                    one.tariff,
                    one.valid_from,
                    key,
                    old,
                    price["net"],
                    _percent(percent),
                    price["gross"],
                    price["unit"],
                )
            )
    table(("Tariff", "From", "Price", "Old net", "Net", "Change", "Gross", "Unit"), rows)
    if rows:
        say()


def _headline(family: FamilyPreview) -> str:
    who = counted(sum(family.states.values()), "tariff") + (f" of {family.family}" if family.family else "")
    days = " to ".join(str(day) for day in dict.fromkeys((family.first_on, family.last_on)) if day)
    states = ", ".join(f"{count:,} {_STATES.get(state, state)}" for state, count in family.states.items())
    return f"{who}{f' on {days}' if days else ''}: {states}."


def _percent(percent: Decimal | None) -> str:
    return "" if percent is None else f"{percent:+f} %"


def _write(result: Preview, path: Path) -> None:
    from tarifwerk.exports.preview_table import preview_table
    from tarifwerk.exports.spreadsheets import WRITERS

    path.write_bytes(WRITERS[path.suffix.lower()[1:]](preview_table(result)))
    note(f"Wrote {path}.")
