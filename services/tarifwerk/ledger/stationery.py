"""The sender's details, the logo and the letters' wording, as stored."""

from typing import Literal

from sqlalchemy import Connection, select

from tarifwerk.ledger.tables.stationery import stationery

Part = Literal["sender", "logo", "wording"]


def read_part(connection: Connection, part: Part) -> bytes | None:
    content: bytes | None = connection.scalar(select(stationery.c.content).filter_by(part=part))
    return content


def replace_part(connection: Connection, part: Part, content: bytes | None) -> None:
    connection.execute(stationery.delete().filter_by(part=part))
    if content is not None:
        connection.execute(stationery.insert().values(part=part, content=content))
