"""A server that asks for a pause gets it from every source that reads it, and from every process."""

from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

from sqlalchemy import Connection, or_, select

from tarifwerk.clock import local_time, timestamp
from tarifwerk.ledger.tables.sources import source_pauses
from tarifwerk.sources.model import GenesisSource, Source, UrlSource
from tarifwerk_tariffs.messages import Message


def pause(connection: Connection, source: Source, wait: timedelta) -> None:
    until = timestamp(datetime.now(UTC) + wait)
    if (server := _server(source)) is None or until <= (paused_until(connection, source) or ""):
        return
    outdated = or_(source_pauses.c.server == server, source_pauses.c.until <= timestamp())
    connection.execute(source_pauses.delete().where(outdated))
    connection.execute(source_pauses.insert().values(server=server, until=until))


def paused_until(connection: Connection, source: Source) -> str | None:
    p = source_pauses.c
    until: str | None = connection.scalar(
        select(p.until).where(p.server == _server(source), p.until > timestamp())
    )
    return until


def not_asked(source: Source, until: str) -> Message:
    return Message(
        "{name} was not asked, because its server wants a pause until {time}.",
        name=source.description,
        time=local_time(until),
    )


def _server(source: Source) -> str | None:
    if isinstance(source, GenesisSource):
        return "GENESIS"
    return urlsplit(source.description).netloc if isinstance(source, UrlSource) else None
