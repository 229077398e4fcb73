"""What the digest by mail has told."""

from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.ledger.stored_messages import read_message, stored_message
from tarifwerk.ledger.tables.digests import digest_state
from tarifwerk_tariffs.messages import Message


class DigestState(NamedTuple):
    told: frozenset[str] = frozenset()
    not_before: str = ""
    error: Message | None = None


def read_digest_state(connection: Connection) -> DigestState:
    if (row := connection.execute(select(digest_state)).first()) is None:
        return DigestState()
    error = read_message(row.error) if row.error else None
    return DigestState(frozenset(orjson.loads(row.told)), row.not_before, error)


def write_digest_state(connection: Connection, state: DigestState) -> None:
    told = orjson.dumps(sorted(state.told)).decode()
    error = stored_message(state.error) if state.error else None
    connection.execute(digest_state.delete())
    connection.execute(
        digest_state.insert().values(id=1, told=told, not_before=state.not_before, error=error)
    )
