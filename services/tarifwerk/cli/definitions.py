"""add and withdraw."""

from collections import Counter
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.options import Correct, Reason, Tariff, day
from tarifwerk.cli.output import Json, present, print_json, progress, say, table
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.definitions import Submission, add_definitions, withdraw_definition
from tarifwerk.processes import processes_for, spread
from tarifwerk.wiring.environment import actor, writing
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import load_tariff_file, tariff_paths
from tarifwerk_tariffs.messages import Message

_MOST_LISTED = 30
_FILES_AT_ONCE = 200


def add(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Tariff files, or folders of them.")],
    correct: Correct = None,
    json: Json = False,
) -> None:
    """Record tariff definitions, all or none."""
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
    tariff: Tariff,
    valid_from: Annotated[date, day(help="The valid_from of the definition.")],
    reason: Reason,
    json: Json = False,
) -> None:
    """Take back a definition that should never have been added. Its versions stay, superseded."""
    with writing() as connection:
        withdrawn = withdraw_definition(connection, tariff, valid_from, Provenance(actor(), reason))
    present(
        withdrawn,
        f"Withdrew the definition of {tariff} from {valid_from}. The next run restates its versions.",
        json,
    )


def _read(files: list[Path]) -> list[Submission | Message]:
    """For each file its submission, or what is wrong with it."""
    results: list[Submission | Message] = []
    for path in files:
        try:
            results.append(Submission.of(load_tariff_file(path)))
        except Refused as problem:
            results.append(problem.message)
    return results
