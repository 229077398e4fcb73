"""bus: groups, url and remove-group."""

import asyncio
import os
from typing import TYPE_CHECKING, Annotated

import typer

from tarifwerk.cli.output import Json, note, print_json, say, table
from tarifwerk.ledger.subscriber_groups import GroupName
from tarifwerk.wiring.environment import existing_ledger, load_settings
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, PRICE_CHANGES, REPRICING
from tarifwerk_tariffs.errors import NotFound

if TYPE_CHECKING:
    from tarifwerk.bus.groups import Group

app = typer.Typer(help="Look at the bus and its consumer groups. `bus` means `bus groups`.")


@app.command()
def groups(json: Json = False) -> None:
    """List the consumer groups, with what each has not read (lag) or not acknowledged (pending)."""
    found = asyncio.run(_groups())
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

    settings = load_settings()
    socket = socket_of(settings.data)
    address = shown(settings.bus_url) if settings.bus_url else socket_url(socket)
    if json:
        print_json({"url": address, "embedded": not settings.bus_url})
    else:
        say(address)
    if not settings.bus_url and len(os.fsencode(socket)) > LONGEST_SOCKET_PATH:
        note("This path is too long for a socket. Connect through a short symbolic link to its folder.")


@app.command()
def remove_group(
    stream: Annotated[str, typer.Argument(metavar="STREAM")],
    group: Annotated[str, typer.Argument(metavar="GROUP")],
    json: Json = False,
) -> None:
    """Remove a group that nobody reads any more, so that its stream can be trimmed again."""
    asyncio.run(_remove(stream, group))
    if json:
        print_json({"stream": stream, "group": group})
    else:
        say(f"Removed the group {group} of {stream}.")


async def _groups() -> list["Group"]:
    from tarifwerk.bus.groups import groups_of
    from tarifwerk.bus.server import visit

    async with visit(load_settings()) as bus:
        streams = (PRICE_CHANGES, INDEX_UPDATES, ALERTS, REPRICING)
        return [group for stream in streams for group in await groups_of(bus, stream)]


async def _remove(stream: str, group: str) -> None:
    from tarifwerk.bus.group_keeper import GroupKeeper
    from tarifwerk.bus.groups import group_of
    from tarifwerk.bus.server import visit

    async with visit(load_settings()) as bus:
        if not await group_of(bus, stream, group):
            raise NotFound(f"{stream} has no group {group}: `tarifwerk bus` lists them")
        with existing_ledger() as ledger:
            await bus.redis.xgroup_destroy(stream, group)
            await GroupKeeper(ledger, bus).forget(GroupName(stream, group.encode()))
