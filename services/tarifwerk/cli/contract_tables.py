"""add --table."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from tarifwerk.cli.output import note, print_json, progress, say
from tarifwerk.families.adding import TableAdded, add_table, drafts_from
from tarifwerk.families.contracts import table_for
from tarifwerk.families.template import Template
from tarifwerk.indices.grids.limits import MAX_FILE_BYTES
from tarifwerk.ledger.changes import Provenance
from tarifwerk.user_tables import Notation
from tarifwerk.wiring.environment import actor, reading, writing
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import load_tariff_file

_MOST_NAMED = 20


def add_from_table(
    files: list[Path],
    path: Path,
    columns: Mapping[str, str],
    notation: Notation,
    correct: str | None,
    dry_run: bool,
) -> TableAdded:
    templates = [Template(load_tariff_file(file), columns) for file in files]
    content = _content(path)
    source = ", ".join(file.name for file in [*files[:_MOST_NAMED], path])
    provenance = Provenance(actor(), correct, source, hashlib.sha256(content).hexdigest())
    with progress("Adding contracts") as report:
        table = table_for(templates, content, str(path), notation)
        with reading() if dry_run else writing() as connection:
            return add_table(connection, templates, table, provenance, dry_run=dry_run, report=report)


def drafts_from_table(files: list[Path], path: Path) -> list[Definition]:
    templates = [Template(load_tariff_file(file)) for file in files]
    with reading() as connection:
        return drafts_from(connection, templates, table_for(templates, _content(path), str(path)))


def _content(path: Path) -> bytes:
    with path.open("rb") as opened:
        return opened.read(MAX_FILE_BYTES + 1)


def report_table(added: TableAdded, *, dry_run: bool, json: bool) -> None:
    for warning in added.warnings:
        note(f"Warning: {warning}.")
    if json:
        print_json(added)
        return
    say(
        f"Family {added.family}: {added.new:,} new, {added.unchanged:,} unchanged, "
        f"{added.changed:,} changed, {added.missing:,} missing."
    )
    if added.skipped:
        say(f"{added.skipped:,} skipped: their contracts do not run while this tariff file applies.")
    if added.changed:
        say(f"Changed{', which needs --correct REASON' if dry_run else ''}: {_named(added.changed_tariffs)}.")
    if added.missing:
        say(f"Missing from the table, and not ended: {_named(added.missing_tariffs)}.")
    if dry_run:
        say("Nothing was recorded.")


def _named(ids: list[str]) -> str:
    more = f" and {len(ids) - _MOST_NAMED:,} more (--json lists all)" if ids[_MOST_NAMED:] else ""
    return ", ".join(ids[:_MOST_NAMED]) + more
