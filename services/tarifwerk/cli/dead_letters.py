"""dead-letters: list, retry and drop."""

import asyncio
from dataclasses import asdict
from typing import Annotated

import typer

from tarifwerk.cli.output import Json, present, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.dead_letters import read_dead_letters, take_dead_letter
from tarifwerk.wiring.environment import load_settings, opened_ledger, reading, writing

app = typer.Typer(help="List, retry or drop the messages that were set aside.")

Id = Annotated[str, typer.Argument(metavar="ID")]


@app.command("list")
def list_all(json: Json = False) -> None:
    """List them."""
    with reading() as connection:
        letters = read_dead_letters(connection)
    if json:
        print_json(
            [asdict(letter) | {"body": letter.body.decode(errors="backslashreplace")} for letter in letters]
        )
    elif letters:
        table(
            ("Id", "Set aside", "Stream", "Error"),
            [(m.id, local_time(m.recorded_at), m.stream, m.error) for m in letters],
        )
    else:
        say("No message is set aside.")


@app.command()
def retry(id: Id, json: Json = False) -> None:
    """Put one back on its stream."""
    from tarifwerk.operations.bus_upkeep import retry_dead_letter

    with opened_ledger() as ledger:
        stream = asyncio.run(retry_dead_letter(ledger, load_settings(), id))
    present({"id": id, "stream": stream}, f"Sent {id} to {stream} again.", json)


@app.command()
def drop(id: Id, json: Json = False) -> None:
    """Forget one."""
    with writing() as connection:
        stream = take_dead_letter(connection, id).stream
    present({"id": id, "stream": stream}, f"Dropped {id}.", json)
