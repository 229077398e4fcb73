"""The consumer groups that subscribers have on a bus."""

from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.ledger.tables import subscriber_groups


class GroupName(NamedTuple):
    stream: str
    name: bytes


def read_groups(connection: Connection, bus: str) -> set[GroupName]:
    rows = connection.execute(select(subscriber_groups).filter_by(bus=bus))
    return {GroupName(row.stream, bytes.fromhex(row.name)) for row in rows}


def add_groups(connection: Connection, bus: str, groups: set[GroupName]) -> None:
    for stream, name in groups - read_groups(connection, bus):
        connection.execute(subscriber_groups.insert().values(bus=bus, stream=stream, name=name.hex()))


def forget_group(connection: Connection, bus: str, group: GroupName) -> None:
    connection.execute(
        subscriber_groups.delete().filter_by(bus=bus, stream=group.stream, name=group.name.hex())
    )
