"""dead-letters: list, retry and drop."""

import asyncio
from dataclasses import asdict
from typing import Annotated

import typer

from tarifwerk.cli.output import Json, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.database import Ledger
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
    with opened_ledger() as ledger:
        stream = asyncio.run(_retry(ledger, id))
    if json:
        print_json({"id": id, "stream": stream})
    else:
        say(f"Sent {id} to {stream} again.")


@app.command()
def drop(id: Id, json: Json = False) -> None:
    """Forget one."""
    with writing() as connection:
        stream = take_dead_letter(connection, id).stream
    if json:
        print_json({"id": id, "stream": stream})
    else:
        say(f"Dropped {id}.")


async def _retry(ledger: Ledger, id: str) -> str:
    from tarifwerk.bus.server import visit

    async with visit(load_settings()) as bus:
        # In the transaction: a failed send keeps the letter, and a new failure waits for its removal.
        with ledger.write() as connection:
            letter = take_dead_letter(connection, id)
            await bus.publish(letter.stream, letter.body)
    return letter.stream
