"""ledger: show, migrate, rebuild, backup and restore."""

from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.output import Json, counted, present, print_json, progress, say, table
from tarifwerk.clock import today
from tarifwerk.ledger import backups
from tarifwerk.ledger.opening import SCHEMA
from tarifwerk.wiring.environment import (
    data_folder,
    existing_ledger,
    ledger_is_missing,
    ledger_url,
    opened_ledger,
)

app = typer.Typer(
    help="Describe, migrate, rebuild, back up or restore the ledger. `ledger` means `ledger show`."
)

File = Annotated[Path, typer.Argument(metavar="FILE", help="The backup: a SQLite file.")]


@app.command()
def show(json: Json = False) -> None:
    """Say where the ledger is, its schema and how many rows it has."""
    with existing_ledger() as ledger, ledger.read() as connection:
        rows = backups.count_rows(connection)
    if json:
        print_json({"ledger": str(ledger), "schema": SCHEMA, "source": ledger.source, "rows": rows})
    else:
        say(f"Ledger  {ledger}\nSchema  {SCHEMA}\nSource  {ledger.source}\n")
        table(("Table", "Rows"), rows.items())


@app.command()
def migrate(json: Json = False) -> None:
    """Create the ledger, or bring it to this release's schema."""
    with opened_ledger() as ledger:
        present({"ledger": str(ledger), "schema": SCHEMA}, f"The ledger {ledger} has schema {SCHEMA}.", json)


@app.command()
def rebuild(json: Json = False) -> None:
    """Rebuild the working state from the record, wherever the audit finds it wrong. No price is published."""
    # The other commands do without the engine.
    from tarifwerk.audit.rebuild import rebuild_working_state
    from tarifwerk.audit.verdict import rebuild_conclusions, rebuilt_as_json
    from tarifwerk.cli.audit import print_some

    with existing_ledger() as ledger, progress("Checking tariffs") as report_progress:
        rebuilt = rebuild_working_state(ledger, today(), report_progress)
    if json:
        print_json(rebuilt_as_json(rebuilt))
    else:
        print_some([*rebuilt.fixed, *rebuilt.left])
        for conclusion in rebuild_conclusions(rebuilt):
            say(f"{conclusion}.")
    if rebuilt.left:
        raise typer.Exit(1)


@app.command()
def backup(file: File, json: Json = False) -> None:
    """Write a consistent copy of the ledger to a new file, while the services go on."""
    with existing_ledger() as ledger:
        rows = backups.back_up(ledger, file)
    present({"file": file, "rows": rows}, f"Wrote {_contents(rows)} to {file}.", json)


@app.command()
def restore(file: File, json: Json = False) -> None:
    """Fill a new data folder or an empty database from a backup."""
    if ledger_is_missing():
        data_folder().mkdir(parents=True, exist_ok=True)
    rows = backups.restore(file, ledger_url())
    present(
        {"file": file, "rows": rows}, f"Restored {_contents(rows)}. Check them with `tarifwerk audit`.", json
    )


def _contents(rows: backups.Counts) -> str:
    return f"{counted(rows['versions'], 'version')} of {counted(rows['tariffs'], 'tariff')}"
