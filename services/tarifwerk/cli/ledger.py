"""ledger: show, migrate, rebuild, backup, restore and what follows a restore."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tarifwerk.cli.output import Json, counted, present, print_json, progress, say, table
from tarifwerk.clock import today
from tarifwerk.ledger import backups
from tarifwerk.ledger.opening import SCHEMA
from tarifwerk.wiring.environment import (
    actor,
    data_folder,
    existing_ledger,
    ledger_is_missing,
    ledger_url,
    opened_ledger,
)

if TYPE_CHECKING:
    from tarifwerk.operations.restored_access import Access

app = typer.Typer(
    help="Describe, migrate, rebuild, back up or restore the ledger. `ledger` means `ledger show`."
)

File = Annotated[Path, typer.Argument(metavar="FILE", help="The backup: a SQLite file.")]
Lost = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Price events from after the backup, as `events --json` prints them."),
]
Revoke = Annotated[
    bool,
    typer.Option("--revoke", help="Revoke every token and webhook receiver that the restore brings back."),
]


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
        text = (
            f"The ledger {ledger} has schema {SCHEMA}. After an upgrade, run `tarifwerk audit --seal SEAL`."
        )
        present({"ledger": str(ledger), "schema": SCHEMA}, text, json)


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
def restore(
    file: File,
    lost: Lost = None,
    revoke: Revoke = False,
    rehearsal: Annotated[
        bool,
        typer.Option("--rehearsal", help="A trial copy: no webhooks, no sources, and a bus of its own."),
    ] = False,
    move: Annotated[
        bool,
        typer.Option("--move", help="Nothing was recorded after the backup: copy it as it is."),
    ] = False,
    json: Json = False,
) -> None:
    """Fill a new data folder or an empty database from a backup."""
    from tarifwerk.operations.restoring import RestoreOptions, restore_backup

    options = RestoreOptions(actor(), lost or (), revoke=revoke, rehearsal=rehearsal, move=move)
    if ledger_is_missing():
        data_folder().mkdir(parents=True, exist_ok=True)
    restored = restore_backup(file, ledger_url(), options)
    if json:
        print_json(restored)
        return
    say(f"Restored {_contents(restored.rows)}. Check them with `tarifwerk audit`.")
    if rehearsal:
        say("This copy is a rehearsal: it calls no webhook, polls no source, and has a bus of its own.")
    if rehearsal or move:
        _list_access(restored.brought_back, "Revoked" if revoke else "Brought back")
    else:
        _say_what_follows(restored.brought_back, revoked=revoke)


@app.command()
def record_restore(lost: Lost = None, revoke: Revoke = False, json: Json = False) -> None:
    """Do what `restore` does, for a ledger that came back by other means, such as pg_restore."""
    from tarifwerk.operations import restoring

    with existing_ledger() as ledger:
        access = restoring.record_restore(
            ledger, restoring.RestoreOptions(actor(), lost or (), revoke=revoke)
        )
    if json:
        print_json({"brought_back": access, "revoked": revoke})
    else:
        say("Recorded the restore.")
        _say_what_follows(access, revoked=revoke)


@app.command()
def confirm_restore(revoke: Revoke = False, json: Json = False) -> None:
    """End the alert about the tokens and webhook receivers that a restore brought back."""
    from tarifwerk.operations.restored_access import confirm_access

    with existing_ledger() as ledger, ledger.write() as connection:
        access = confirm_access(connection, actor(), revoke=revoke)
    if json:
        print_json({"brought_back": access, "revoked": revoke})
    else:
        _list_access(access, "Revoked" if revoke else "Confirmed")
        if revoke:
            _say_how_to_return(access)


def _say_what_follows(access: "Access", *, revoked: bool) -> None:
    say("The next `run --once` or start of `serve` issues every sheet again, to put the subscribers right.")
    say("Before that, import and add again what was recorded after the backup.")
    _list_access(access, "Revoked" if revoked else "Brought back")
    if revoked:
        _say_how_to_return(access)
    elif access:
        say("Revoke or rotate again what you had since the backup. An alert stands until you then run")
        say("`tarifwerk ledger confirm-restore`, which with --revoke revokes them all.")


def _say_how_to_return(revoked: "Access") -> None:
    if revoked.tokens:
        say("`tarifwerk tokens create NAME` makes a new token, also under an old name.")
    if revoked.receivers:
        say("A receiver goes on after `tarifwerk subscriptions rotate ID` and `subscriptions enable ID`.")


def _list_access(access: "Access", heading: str) -> None:
    if access:
        say(f"{heading}:")
    for name in access.names():
        say(f"  {name}")


def _contents(rows: backups.Counts) -> str:
    return f"{counted(rows['versions'], 'version')} of {counted(rows['tariffs'], 'tariff')}"
