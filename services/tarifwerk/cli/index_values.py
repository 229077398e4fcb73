"""series, series set and series withdraw."""

from typing import Annotated

import typer

from tarifwerk.cli.importing import HowOften, Unit, report_import
from tarifwerk.cli.options import Correct, KnownAt, Reason
from tarifwerk.cli.output import Json, counted, present, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.indices.importing import enter_values, withdraw_periods
from tarifwerk.indices.series import SeriesView, all_series, series_view
from tarifwerk.indices.typed import read_value
from tarifwerk.ledger.changes import Provenance
from tarifwerk.wiring.environment import actor, reading, writing

app = typer.Typer(help="Show, enter or withdraw index values. `series ID` means `series show ID`.")

Id = Annotated[str, typer.Argument(metavar="ID", help="The series.")]


@app.command()
def show(
    id: Annotated[str | None, typer.Argument(metavar="ID", help="Without it, list all series.")] = None,
    known_at: KnownAt = None,
    json: Json = False,
) -> None:
    """Show a series with its sources and corrections."""
    if known_at and id is None:
        raise typer.BadParameter("--known-at needs the id of a series")
    with reading() as connection:
        found = all_series(connection) if id is None else series_view(connection, id, known_at)
    if json:
        print_json(found)
    elif isinstance(found, SeriesView):
        _print(found)
    else:
        rows = [(s.id, s.unit, s.frequency, s.first, s.last, s.count) for s in found]
        table(("Series", "Unit", "Frequency", "First", "Last", "Values"), rows)


@app.command("set", context_settings={"ignore_unknown_options": True})  # so that -0.5 is a value
def set_value(
    id: Id,
    period: Annotated[
        str, typer.Argument(help="2011-04, 04/2011, 2011-Q2, 2011, or a date from which it is in force.")
    ],
    value: Annotated[str, typer.Argument(help="Such as 69.86.")],
    unit: Unit = None,
    frequency: HowOften = None,
    source: Annotated[str, typer.Option(help="Where the value is from.")] = "typed in",
    correct: Correct = None,
    json: Json = False,
) -> None:
    """Record one value without a file."""
    with writing() as connection:
        typed = {period: read_value(value)}
        result = enter_values(connection, id, typed, unit, frequency, Provenance(actor(), correct, source))
    report_import(result, json)


@app.command()
def withdraw(
    id: Id,
    reason: Reason,
    periods: Annotated[list[str] | None, typer.Argument(metavar="PERIOD...")] = None,
    everything: Annotated[bool, typer.Option("--all", help="Every value, as after a wrong unit.")] = False,
    json: Json = False,
) -> None:
    """Take back values. Prices that rest on them are recalculated or withdrawn."""
    if everything == bool(periods):
        raise typer.BadParameter("name the periods, or give --all")
    with writing() as connection:
        result = withdraw_periods(connection, id, periods or None, Provenance(actor(), reason))
    present(result, f"Withdrew {counted(len(result.withdrawn), 'value')} of {id}.", json)


def _print(series: SeriesView) -> None:
    say(f"{series.id}: {series.frequency}, {series.unit or 'no unit'}\n")
    table(("Period", "Value", "Change"), [(p, v, series.recorded_by[p]) for p, v in series.values.items()])
    if series.gaps:
        say(f"\nGaps: {', '.join(series.gaps)}")
    if series.corrections:
        say()
        rows = [(c.period, c.old, c.new or "withdrawn", c.change) for c in series.corrections]
        table(("Corrected", "From", "To", "Change"), rows)
    say()
    table(
        ("Change", "Recorded", "By", "Source", "SHA-256", "Reason"),
        [
            (c.id, local_time(c.recorded_at), c.actor, c.source, (c.source_sha256 or "")[:12], c.reason)
            for c in series.changes
        ],
    )
