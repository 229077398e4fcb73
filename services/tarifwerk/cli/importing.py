"""import."""

import hashlib
import shlex
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.options import Correct
from tarifwerk.cli.output import WAITING, Json, counted, new_values, note, print_json, say, table
from tarifwerk.indices.files import MAX_FILE_BYTES, ReadOptions, SeriesSummary, Understood, list_series
from tarifwerk.indices.files.model import DateOrder, DecimalMark
from tarifwerk.indices.importing import Imported, import_values, read_for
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
    options = ReadOptions(Frequency.IN_FORCE if in_force else frequency, decimal, dates)
    with file.open("rb") as opened:
        content = opened.read(MAX_FILE_BYTES + 1)
    if only_list:
        return _list(list_series(content, str(file), options), json)
    if series is None:
        raise typer.BadParameter("name the series with --series ID, or look into the file with --list")
    provenance = Provenance(actor(), correct, file.name, hashlib.sha256(content).hexdigest())
    with opened_ledger() as ledger:
        incoming = read_for(ledger, series, content, str(file), select or (), options)
        result = import_values(ledger, series, incoming, unit, provenance, dry_run=dry_run)
    return report_import(result, json)


def report_import(result: Imported, json: bool) -> None:
    if result.understood:
        note(describe(result.understood))
    for warning in result.warnings:
        note(f"Warning: {warning}")
    if json:
        print_json(result)
    else:
        replaced = len(result.differing) if result.corrected else 0
        corrections = f" and {counted(replaced, 'correction')}" if replaced else ""
        say(
            f"{result.series} ({result.frequency}, {result.unit or 'no unit'}): "
            f"{'would record' if result.dry_run else 'recorded'} {new_values(result.new)}"
            f"{corrections}; {result.unchanged:,} already known."
        )
        if result.dry_run:
            table(("Period", "New value"), result.new.items())
        table(
            ("Period", "Recorded", "Offered"), [(d.period, d.recorded, d.offered) for d in result.differing]
        )
    if result.is_waiting:
        note(f"Kept as recorded: {counted(len(result.differing), 'differing value')}.")
        note("To record the offered ones instead, repeat this command with --correct REASON.")
        raise typer.Exit(WAITING)


def describe(read: Understood) -> str:
    areas = [f"{area.cells} of sheet {area.sheet!r}" if area.sheet else area.cells for area in read.areas]
    where = ", ".join(areas) if len(areas) < 3 else f"{areas[0]} to {areas[-1]} ({len(areas)} sheets)"
    ends = dict.fromkeys(f"{end.period} = {end.value:f}" for end in (read.first, read.last))
    without = f"; {counted(read.without_value, 'period')} without a value" if read.without_value else ""
    return (
        f"Selected: {' | '.join(read.labels) or '(no label)'}\n"
        f"Read from {where}: {counted(read.count, 'value')}, {read.unit or 'no unit stated'}, "
        f"{' to '.join(ends)}{without}."
    )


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
