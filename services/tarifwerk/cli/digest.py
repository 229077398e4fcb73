"""digest."""

from typing import Annotated

import typer

from tarifwerk import clock
from tarifwerk.cli.output import Json, note, present
from tarifwerk.mail.on_request import digest_now
from tarifwerk.operations.status import read_status
from tarifwerk.wiring.environment import groups_behind, reading


def digest(
    send: Annotated[bool, typer.Option("--send", help="Also mail it now, to try the settings.")] = False,
    json: Json = False,
) -> None:
    """Show the mail that tells what waits. `serve` and `run --once` send it when there is a new cause."""
    with reading() as connection:
        status = read_status(connection, clock.today(), lagging_groups=groups_behind(connection))
    result = digest_now(status, send=send)
    present(result, f"{result.subject}\n\n{result.text.rstrip()}", json)
    if send:
        note("The mail server has taken it.")
