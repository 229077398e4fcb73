"""bus: groups, url and remove-group."""

import asyncio
import os
from typing import Annotated

import typer

from tarifwerk.cli.output import Json, note, present, print_json, say, table
from tarifwerk.wiring.environment import bus_settings, existing_ledger, load_settings

app = typer.Typer(help="Look at the bus and its consumer groups. `bus` means `bus groups`.")


@app.command()
def groups(json: Json = False) -> None:
    """List the consumer groups, with what each has not read (lag) or not acknowledged (pending)."""
    from tarifwerk.operations.bus_upkeep import consumer_groups

    found = asyncio.run(consumer_groups(bus_settings()))
    if json:
        print_json([{"stream": g.stream, "group": g.name, "lag": g.lag, "pending": g.pending} for g in found])
    elif found:
        table(("Stream", "Group", "Lag", "Pending"), [(g.stream, g.name, g.lag, g.pending) for g in found])
    else:
        say("The bus has no consumer group yet.")


@app.command()
def url(json: Json = False) -> None:
    """Print what a subscriber connects to, with any password hidden."""
    from tarifwerk.bus.address import shown
    from tarifwerk.bus.embedded import LONGEST_SOCKET_PATH, socket_of, socket_url

    settings = bus_settings()
    socket = socket_of(settings.data)
    address = shown(settings.bus_url) if settings.bus_url else socket_url(socket)
    present({"url": address, "embedded": not settings.bus_url}, address, json)
    if not settings.bus_url and len(os.fsencode(socket)) > LONGEST_SOCKET_PATH:
        note("This path is too long for a socket. Connect through a short symbolic link to its folder.")


@app.command()
def remove_group(
    stream: Annotated[str, typer.Argument(metavar="STREAM")],
    group: Annotated[str, typer.Argument(metavar="GROUP")],
    json: Json = False,
) -> None:
    """Remove a group that nobody reads any more, so that its stream can be trimmed again."""
    from tarifwerk.operations.bus_upkeep import remove_consumer_group

    with existing_ledger() as ledger:
        asyncio.run(remove_consumer_group(ledger, load_settings(), stream, group))
    present({"stream": stream, "group": group}, f"Removed the group {group} of {stream}.", json)
