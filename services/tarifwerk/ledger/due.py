"""Which tariffs a repricer should look at."""

from collections.abc import Collection
from datetime import date

from sqlalchemy import Connection, exists, func, select

from tarifwerk.ledger.tables import dependencies, tariffs
from tarifwerk_tariffs.values.futures import known_as


def due_tariffs(connection: Connection, today: date, using: Collection[str] | None = None) -> list[str]:
    """All that are due, or those of them that read one of the series `using`."""
    query = select(tariffs.c.id).where(tariffs.c.due_on <= today)
    if using is not None:
        link, names = dependencies.c, {name for series in using for name in known_as(series)}
        query = query.where(
            exists().where(link.kind == "series", link.source.in_(names), link.tariff == tariffs.c.id)
        )
    return sorted(connection.scalars(query))  # sorted here, so that the database searches by due date


def count_due(connection: Connection, today: date) -> int:
    return connection.scalar(select(func.count()).where(tariffs.c.due_on <= today)) or 0
