"""import."""

import hashlib
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.options import Correct
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, say, table
from tarifwerk.indices.files import MAX_FILE_BYTES, ReadOptions, SeriesSummary, list_series, read_series
from tarifwerk.indices.files.model import DateOrder, DecimalMark
from tarifwerk.indices.recording import Import, frequency_for, plan_import, record_import
from tarifwerk.ledger.changes import Provenance
from tarifwerk.wiring.environment import actor, opened_ledger
from tarifwerk_tariffs.values.periods import Frequency

Unit = Annotated[str | None, typer.Option(help="Such as EUR/hl or 2021=100, where the source states none.")]
HowOften = Annotated[Frequency | None, typer.Option("--frequency", help="Where the periods leave it open.")]


def import_file(
    file: Annotated[Path, typer.Argument(help="A download or your own CSV, xlsx, xls or ods file.")],
    series: Annotated[str | None, typer.Option(metavar="ID", help="The series to record into.")] = None,
    unit: Unit = None,
    in_force: Annotated[
        bool, typer.Option("--in-force", help="Each value holds from its date until the next.")
    ] = False,
    select: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help="Pick one series by code, label or unit.")
    ] = None,
    correct: Correct = None,
    frequency: HowOften = None,
    decimal: Annotated[
        DecimalMark | None, typer.Option(help="The decimal mark, where numbers are ambiguous.")
    ] = None,
    dates: Annotated[DateOrder | None, typer.Option(help="The order, where dates are ambiguous.")] = None,
    only_list: Annotated[bool, typer.Option("--list", help="List the series in the file.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change.")] = False,
    json: Json = False,
) -> None:
    """Record index values from a file."""
    if in_force and frequency not in (None, Frequency.IN_FORCE):
        raise typer.BadParameter("give --in-force or --frequency, not both")
    frequency = Frequency.IN_FORCE if in_force else frequency
    with file.open("rb") as opened:
        content = opened.read(MAX_FILE_BYTES + 1)
    if only_list:
        return _list(list_series(content, str(file), ReadOptions(frequency, decimal, dates)), json)
    if series is None:
        raise typer.BadParameter("name the series with --series ID, or look into the file with --list")
    provenance = Provenance(actor(), correct, file.name, hashlib.sha256(content).hexdigest())
    with opened_ledger() as ledger:
        with ledger.read() as connection:
            options = ReadOptions(frequency_for(connection, series, frequency), decimal, dates)
        incoming = read_series(content, str(file), select or (), options)
        if select:
            note(f"Selected: {' | '.join(incoming.labels)}")
        with ledger.read() if dry_run else ledger.write() as connection:
            if dry_run:
                result, _ = plan_import(connection, series, incoming, unit, correct=bool(correct))
            else:
                result = record_import(connection, series, incoming, unit, provenance)
    return report_import(result, json, dry_run=dry_run)


def report_import(result: Import, json: bool, *, dry_run: bool = False) -> None:
    for warning in result.warnings:
        note(f"Warning: {warning}")
    if json:
        print_json(asdict(result) | {"dry_run": dry_run})
    else:
        periods = list(result.new)
        span = f" ({' to '.join(dict.fromkeys(periods[:1] + periods[-1:]))})" if periods else ""
        replaced = len(result.differing) if result.corrected else 0
        corrections = f" and {counted(replaced, 'correction')}" if replaced else ""
        say(
            f"{result.series} ({result.frequency}, {result.unit or 'no unit'}): "
            f"{'would record' if dry_run else 'recorded'} {counted(len(periods), 'new value')}{span}"
            f"{corrections}; {result.unchanged:,} already known."
        )
        if dry_run:
            table(("Period", "New value"), result.new.items())
        table(
            ("Period", "Recorded", "Offered"), [(d.period, d.recorded, d.offered) for d in result.differing]
        )
    if result.is_waiting:
        note(f"Not applied: {counted(len(result.differing), 'differing value')}. --correct REASON does.")
        raise typer.Exit(WAITING)


def _list(found: list[SeriesSummary], json: bool) -> None:
    if json:
        return print_json(found)
    for series in found:
        facts = f"{counted(series.count, f'{series.frequency} value')}, {series.first} to {series.last}"
        say(" | ".join(series.labels) or "(no label)")
        say(f"    {series.problem or facts + ', ' + (series.unit or 'no unit')}")
        if series.select:
            say("    " + " ".join(f"--select {shlex.quote(text)}" for text in series.select))
    return None
