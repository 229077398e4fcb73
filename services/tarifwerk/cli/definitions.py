"""add and withdraw."""

from collections import Counter
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from tarifwerk.cli.options import Correct, Reason, day
from tarifwerk.cli.output import Json, counted, note, present, print_json, progress, say, table
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.definitions import Submission, add_definitions, withdraw_definition
from tarifwerk.processes import processes_for, spread
from tarifwerk.wiring.environment import actor, writing
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import load_tariff_file, tariff_paths
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_pairs

_MOST_LISTED = 30
_FILES_AT_ONCE = 200


def add(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Tariff files, or folders of them.")],
    correct: Correct = None,
    contracts: Annotated[
        Path | None, typer.Option("--table", help="A CSV file or workbook: each row makes one tariff.")
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="HEAD=TARGET", help="In place of the file's `columns`.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The table's sheet, where several fit.")] = None,
    decimal: Annotated[
        Literal["comma", "point"] | None, typer.Option(help="The table's decimal mark, if it is ambiguous.")
    ] = None,
    dates: Annotated[
        Literal["day-first", "month-first"] | None,
        typer.Option(help="The order, if its dates are ambiguous."),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count what the table would change.")] = False,
    json: Json = False,
) -> None:
    """Record tariff definitions, all or none."""
    if contracts:
        from tarifwerk.cli.contract_tables import add_from_table, report_table
        from tarifwerk.user_tables import Notation

        columns, notation = read_pairs(column, "Vertrag=id"), Notation(decimal, dates, sheet)
        result = add_from_table(tariff_paths(paths), contracts, columns, notation, correct, dry_run)
        report_table(result, dry_run=dry_run, json=json)
    elif column or sheet or decimal or dates or dry_run:
        raise typer.BadParameter("--column, --sheet, --decimal, --dates and --dry-run go with --table")
    else:
        _add_files(paths, correct, json)


def _add_files(paths: list[Path], correct: str | None, json: bool) -> None:
    provenance = Provenance(actor(), correct, ", ".join(path.resolve().name for path in paths[:_MOST_LISTED]))
    files = tariff_paths(paths)
    read: list[Submission | Message] = []
    with progress("Reading") as report:
        for batch in spread(_read, list(chunks(files, _FILES_AT_ONCE)), processes_for(len(files))):
            read += batch
            report(len(read), len(files))
    submissions = [result for result in read if isinstance(result, Submission)]
    if problems := [result for result in read if isinstance(result, Message)]:
        raise Refused.of_all([*problems, Message("Nothing was recorded.")])
    with writing() as connection:
        added = add_definitions(connection, submissions, provenance)
    for warning in (warning for one in added for warning in one.warnings):
        note(f"Warning: {warning}.")
    if json:
        print_json(added)
    elif len(added) <= _MOST_LISTED:
        table(
            ("Tariff", "From", "Outcome", "File"),
            [(a.tariff, a.valid_from, a.outcome, a.file) for a in added],
        )
    else:
        say(", ".join(f"{count:,} {outcome}" for outcome, count in Counter(a.outcome for a in added).items()))


def withdraw(
    valid_from: Annotated[date, day(help="The valid_from of the definition.")],
    reason: Reason,
    tariff: Annotated[str | None, typer.Argument(metavar="TARIFF", help="The tariff's id.")] = None,
    family: Annotated[
        str | None, typer.Option(metavar="ID", help="Instead: all that this family's file has made.")
    ] = None,
    json: Json = False,
) -> None:
    """Take back a definition that should never have been added. Its versions stay, superseded."""
    provenance = Provenance(actor(), reason)
    if tariff and not family:
        with writing() as connection:
            withdrawn = withdraw_definition(connection, tariff, valid_from, provenance)
        text = f"Withdrew the definition of {tariff} from {valid_from}. The next run reprices it."
        present(withdrawn, text, json)
    elif family and not tariff:
        from tarifwerk.families.adding import withdraw_file

        with writing() as connection:
            file = withdraw_file(connection, family, valid_from, provenance)
        text = f"Withdrew {counted(file.definitions, 'definition')}. The next run reprices them."
        present(file, text, json)
        for warning in file.warnings:
            note(f"Warning: {warning}.")
    else:
        raise typer.BadParameter("name a tariff, or give --family ID")


def _read(files: list[Path]) -> list[Submission | Message]:
    """For each file its submission, or what is wrong with it."""
    results: list[Submission | Message] = []
    for path in files:
        try:
            results.append(Submission.of(load_tariff_file(path)))
        except Refused as problem:
            results.append(problem.message)
    return results
