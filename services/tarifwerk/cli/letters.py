"""letters."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import IO, Annotated

import typer

from tarifwerk.cli.options import ContractsOf, day
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, progress, say, table
from tarifwerk.clock import today
from tarifwerk.costs.customers import read_customers
from tarifwerk.exports.bundles import into_folder
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, write_letters
from tarifwerk.exports.letters.reports import LIST_NAME, Entry, Report
from tarifwerk.indices.cells.numbers import DecimalMark
from tarifwerk.indices.cells.periods import DateOrder
from tarifwerk.indices.grids.limits import MAX_FILE_BYTES
from tarifwerk.user_tables import Notation
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_pairs

_MOST_LISTED = 20


def letters(
    on: Annotated[date, day(help="The day on which the new prices start.")],
    customers: Annotated[
        Path, typer.Option(metavar="TABLE", help="A CSV file or workbook with a row for each customer.")
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="For the letters.")],
    print_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also all letters as one PDF, for the print shop.")
    ] = None,
    dated: Annotated[date | None, day(help="The letters' date. Default: today.")] = None,
    draft: Annotated[
        bool, typer.Option("--draft", help="Use held figures, even where others are published.")
    ] = False,
    corrections_only: Annotated[
        bool, typer.Option("--corrections-only", help="Only where other prices were published before.")
    ] = False,
    family: ContractsOf = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="HEAD=TARGET", help="What a column holds, such as Ort=address."),
    ] = None,
    decimal: Annotated[DecimalMark | None, typer.Option(help="The table's decimal mark.")] = None,
    dates: Annotated[DateOrder | None, typer.Option(help="How the table writes 01/02/2024.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of the workbook.")] = None,
    json: Json = False,
) -> None:
    """Write a letter to each customer whose prices change."""
    folder, mailing = output.expanduser(), Mailing(on, dated or today(), draft, corrections_only)
    _refuse_to_overwrite(folder, print_file)
    with customers.open("rb") as opened:
        content = opened.read(MAX_FILE_BYTES + 1)
    heads, notation = read_pairs(columns, "Ort=address"), Notation(decimal, dates, sheet)
    rows = read_customers(content, str(customers), REQUIRED_HEADS, heads, notation, family)
    with (
        reading() as connection,
        into_folder(folder) as deliver,
        _kept_if_finished(print_file) as joined,
        progress("Letters") as advance,
    ):
        report = write_letters(connection, rows, mailing, deliver, joined, advance)
    if json:
        print_json(report)
    else:
        _print(report, folder)
    for warning in report.warnings[:_MOST_LISTED]:
        note(str(warning))
    if more := report.warnings[_MOST_LISTED:]:
        note(f"And {counted(len(more), 'more warning')}. --json has all.")
    if any(entry.draft for entry in report.customers):
        raise typer.Exit(WAITING)


def _refuse_to_overwrite(folder: Path, print_file: Path | None) -> None:
    """Old letters among new ones would be posted with them."""
    if (folder / LIST_NAME).exists() or any(folder.glob("brief-*.pdf")):
        raise Refused(
            "{folder} already holds letters or a {list}: name another folder", folder=folder, list=LIST_NAME
        )
    if print_file and print_file.exists():
        raise Refused("{file} exists: name a new file", file=print_file)


@contextmanager
def _kept_if_finished(path: Path | None) -> Iterator[IO[bytes] | None]:
    if path is None:
        yield None
        return
    file = path.open("xb")
    try:
        with file:
            yield file
    except BaseException:
        path.unlink()
        raise
    if not path.stat().st_size:  # nobody got a letter
        path.unlink()


def _print(report: Report, folder: Path) -> None:
    written = [entry for entry in report.customers if entry.file]
    say(f"Wrote {counted(len(written), 'letter')} to {folder}. {LIST_NAME} there lists every row.")
    if drafts := sum(entry.draft for entry in written):
        say(f'Marked "Entwurf", as their prices are not published yet: {drafts:,}. Next: `tarifwerk status`')
    groups = {
        "Too late for the notice period": [entry for entry in written if entry.late],
        f"No letter, as their prices do not change on {report.on}": _of_kind(report, "unchanged"),
        "No letter, as nothing was corrected for them": _of_kind(report, "not_corrected"),
    }
    for heading, entries in groups.items():
        if entries:
            say(f"\n{heading}: {len(entries):,}")
            rows = [
                (entry.row, entry.name, entry.tariff, entry.notice_by) for entry in entries[:_MOST_LISTED]
            ]
            table(("Row", "Name", "Tariff", "Notice by"), rows)
            if more := len(entries) - len(rows):
                say(f"and {more:,} more")


def _of_kind(report: Report, kind: str) -> list[Entry]:
    return [entry for entry in report.customers if entry.kind == kind]
