"""Messages that were given up, kept so that a person can look at them and send them again."""

import base64
import hashlib
from dataclasses import dataclass

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk.ledger.tables import dead_letters
from tarifwerk_tariffs.errors import NotFound

_LONGEST_ERROR = 1000


@dataclass(frozen=True)
class DeadLetter:
    id: str
    recorded_at: str
    stream: str
    error: str
    body: bytes


def set_aside(ledger: Ledger, stream: str, body: bytes, error: str) -> str:
    """The same message again raises no second alert."""
    id, error = hashlib.sha256(stream.encode() + body).hexdigest()[:12], storable(error[:_LONGEST_ERROR])
    with ledger.write() as connection:
        if connection.scalar(select(dead_letters.c.id).where(dead_letters.c.id == id)) is None:
            row = {"id": id, "recorded_at": timestamp(), "stream": stream, "error": error}
            connection.execute(dead_letters.insert().values(**row, body=base64.b64encode(body).decode()))
            message = f"message {id} was set aside: {error}"
            append_events(
                connection, [alert(ledger.source, "tarifwerk.message.abandoned.v1", stream, message)]
            )
    return id


def read_dead_letters(connection: Connection) -> list[DeadLetter]:
    rows = connection.execute(select(dead_letters).order_by(dead_letters.c.recorded_at))
    return [DeadLetter(r.id, r.recorded_at, r.stream, r.error, base64.b64decode(r.body)) for r in rows]


def take_dead_letter(connection: Connection, id: str) -> DeadLetter:
    letter = next((letter for letter in read_dead_letters(connection) if letter.id == id), None)
    if letter is None:
        raise NotFound("no message {id} is set aside", id=id)
    connection.execute(dead_letters.delete().where(dead_letters.c.id == id))
    return letter
