"""events and replay."""

import asyncio
from collections.abc import Iterable
from contextlib import closing
from datetime import datetime
from typing import Annotated, Any

import orjson
import typer

from tarifwerk.cli.options import parsed
from tarifwerk.cli.output import Json, counted, print_bytes, print_json, say
from tarifwerk.clock import local_time, read_moment
from tarifwerk.ledger import tables
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import StoredEvent, all_events
from tarifwerk.prices.events import price_events
from tarifwerk.wiring.environment import existing_ledger, load_settings, reading
from tarifwerk_contracts import streams
from tarifwerk_tariffs.errors import Refused

Only = Annotated[str | None, typer.Option("--tariff", help="Only this tariff's.")]
Since = Annotated[
    datetime | None, parsed(lambda t: read_moment(t, as_start=True), "TIME", help="Recorded at or after.")
]
Until = Annotated[datetime | None, parsed(read_moment, "TIME", help="Recorded at or before.")]

_CHANGES_SHOWN = 2


def events(
    tariff: Only = None,
    since: Since = None,
    until: Until = None,
    alerts: Annotated[bool, typer.Option("--alerts", help="All alerts instead.")] = False,
    index: Annotated[bool, typer.Option("--index", help="All index updates instead.")] = False,
    json: Annotated[bool, typer.Option("--json", help="Print one CloudEvent a line.")] = False,
) -> None:
    """List the price events, in order."""
    others = [streams.ALERTS] * alerts + [streams.INDEX_UPDATES] * index
    if others and (tariff or since or until):
        raise typer.BadParameter("--tariff, --since and --until narrow price events only")
    with reading() as connection:
        of_others = tables.events.c.stream.in_(others)
        for event in (
            all_events(connection, of_others) if others else price_events(connection, tariff, since, until)
        ):
            if json:
                print_bytes(event.payload.encode() + b"\n")
            else:
                read = orjson.loads(event.payload)
                say(f"{local_time(read['time'])}  {described(read)}")


def replay(
    to: Annotated[str, typer.Option(metavar="STREAM", help="The stream to write to.")],
    tariff: Only = None,
    since: Since = None,
    until: Until = None,
    live: Annotated[bool, typer.Option("--live", help=f"Allow {streams.PRICE_CHANGES} itself.")] = False,
    json: Json = False,
) -> None:
    """Send past price events to a stream again, with their original ids."""
    if to == streams.PRICE_CHANGES and not live:
        raise Refused(f"live subscribers read {to}: name a stream of your own, or add --live")
    if not to.strip() or to in (streams.INDEX_UPDATES, streams.ALERTS, streams.REPRICING) or ":relay:" in to:
        raise Refused(f"price events do not belong on {to!r}: name a stream of your own")
    with existing_ledger() as ledger, ledger.read() as connection:
        count = asyncio.run(_publish(ledger, to, price_events(connection, tariff, since, until)))
    if json:
        print_json({"stream": to, "events": count})
    else:
        say(f"Sent {counted(count, 'event')} to {to}.")


def described(event: dict[str, Any]) -> str:
    """Any event, in one line."""
    data = event["data"]
    if "message" in data:
        return str(data["message"])
    if "series" in data:
        first, last = min(data["observations"]), max(data["observations"])
        basis = f"mean of {first} to {last}" if first != last else f"as of {first}"
        verb = "is corrected to" if data["corrected"] else "is"
        return (
            f"{data['series']} for {data['valid_from']} {verb} {data['value']} {data['unit'] or ''} ({basis})"
        )
    start = f"{data['tariff']} v{data['version']} from {data['valid_from']}"
    if "why" in data:
        return f"{start} withdraws v{data['supersedes']}: {data['why']}"
    moves = [_move(key, change["old"], change["new"]) for key, change in data["changes"].items()]
    more = f" and {len(moves) - _CHANGES_SHOWN} more" if moves[_CHANGES_SHOWN:] else ""
    return f"{start} ({data['reason']}): {', '.join(moves[:_CHANGES_SHOWN]) or 'no price moves'}{more}"


def _move(key: str, old: dict[str, str] | None, new: dict[str, str] | None) -> str:
    if not old or not new:
        return f"{key} {new['net']} {new['unit']}" if new else f"{key} is dropped"
    if old["net"] == new["net"]:
        return f"{key} gross {old['gross']} -> {new['gross']} {new['unit']}"
    return f"{key} {old['net']} -> {new['net']} {new['unit']}"


async def _publish(ledger: Ledger, stream: str, stored: Iterable[StoredEvent]) -> int:
    from tarifwerk.bus.supervisor import Supervisor

    count = 0
    with closing(Supervisor(ledger, load_settings())) as supervisor:
        async with supervisor.connected() as bus:
            for event in stored:
                await bus.publish(stream, event.payload)
                count += 1
    return count
