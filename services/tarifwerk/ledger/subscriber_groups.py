"""The consumer groups that subscribers have on a bus."""

from sqlalchemy import Connection, select

from tarifwerk.ledger.tables import subscriber_groups

Groups = set[tuple[str, bytes]]  # stream and name


def read_groups(connection: Connection, bus: str) -> Groups:
    rows = connection.execute(select(subscriber_groups).where(subscriber_groups.c.bus == bus))
    return {(row.stream, bytes.fromhex(row.name)) for row in rows}


def replace_groups(connection: Connection, bus: str, groups: Groups) -> None:
    connection.execute(subscriber_groups.delete().where(subscriber_groups.c.bus == bus))
    for stream, name in groups:
        connection.execute(subscriber_groups.insert().values(bus=bus, stream=stream, name=name.hex()))
