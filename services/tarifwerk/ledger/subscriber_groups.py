"""The consumer groups that subscribers have. They belong to the ledger, and follow it to any bus."""

from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.ledger.tables import subscriber_groups

_ANY_BUS = ""  # release 1 noted an address here


class GroupName(NamedTuple):
    stream: str
    name: bytes


def read_groups(connection: Connection) -> set[GroupName]:
    rows = connection.execute(select(subscriber_groups))
    return {GroupName(row.stream, bytes.fromhex(row.name)) for row in rows}


def add_groups(connection: Connection, groups: set[GroupName]) -> None:
    for stream, name in groups - read_groups(connection):
        connection.execute(subscriber_groups.insert().values(bus=_ANY_BUS, stream=stream, name=name.hex()))


def forget_group(connection: Connection, group: GroupName) -> None:
    connection.execute(subscriber_groups.delete().filter_by(stream=group.stream, name=group.name.hex()))


def has_groups(connection: Connection) -> bool:
    return connection.execute(subscriber_groups.select().limit(1)).first() is not None
