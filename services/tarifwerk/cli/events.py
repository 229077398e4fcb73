"""events and replay."""

import asyncio
from datetime import datetime
from typing import Annotated, Any

import orjson
import typer

from tarifwerk.cli.options import Family, parsed
from tarifwerk.cli.output import Json, counted, present, print_bytes, say
from tarifwerk.clock import local_time, read_moment
from tarifwerk.prices.alerts import by_cause
from tarifwerk.prices.events import price_events, stream_events
from tarifwerk.wiring.environment import existing_ledger, load_settings, reading
from tarifwerk_contracts import streams
from tarifwerk_tariffs.messages import Message

Only = Annotated[str | None, typer.Option("--tariff", help="Only this tariff's.")]
Since = Annotated[
    datetime | None, parsed(lambda t: read_moment(t, as_start=True), "TIME", help="Recorded at or after.")
]
Until = Annotated[datetime | None, parsed(read_moment, "TIME", help="Recorded at or before.")]

_CHANGES_SHOWN = 2


def events(
    tariff: Only = None,
    family: Family = None,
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
    if index and family:
        raise typer.BadParameter("index updates belong to no family")
    with reading() as connection:
        if others:
            found = stream_events(connection, others, family)
        else:
            found = price_events(connection, tariff, since, until, family)
        if alerts and not json:
            for time, about in by_cause(orjson.loads(event.payload) for event in found):
                say(f"{local_time(time)}  {about if isinstance(about, Message) else described(about)}")
            return
        for event in found:
            if json:
                print_bytes(event.payload.encode() + b"\n")
            else:
                read = orjson.loads(event.payload)
                say(f"{local_time(read['time'])}  {described(read)}")


def replay(
    to: Annotated[str, typer.Option(metavar="STREAM", help="The stream to write to.")],
    tariff: Only = None,
    family: Family = None,
    since: Since = None,
    until: Until = None,
    live: Annotated[bool, typer.Option("--live", help=f"Allow {streams.PRICE_CHANGES} itself.")] = False,
    json: Json = False,
) -> None:
    """Send past price events to a stream again, with their original ids."""
    from tarifwerk.operations.bus_upkeep import check_replay_target, send_again

    check_replay_target(to, live=live)
    with existing_ledger() as ledger, ledger.read() as connection:
        count = asyncio.run(
            send_again(ledger, load_settings(), to, price_events(connection, tariff, since, until, family))
        )
    present({"stream": to, "events": count}, f"Sent {counted(count, 'event')} to {to}.", json)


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
    if not new:
        return f"{key} is dropped"
    if not old:
        return f"{key} {new['net']} {new['unit']}"
    if old["net"] == new["net"]:
        return f"{key} gross {old['gross']} -> {new['gross']} {new['unit']}"
    return f"{key} {old['net']} -> {new['net']} {new['unit']}"
