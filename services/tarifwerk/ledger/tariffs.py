"""Each tariff's row of working state."""

from collections.abc import Collection
from datetime import date
from difflib import get_close_matches
from typing import NamedTuple

from sqlalchemy import Connection, Select, func, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.tables import tariffs
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.messages import Step


class TariffRow(NamedTuple):
    id: str
    name: str
    kind: str
    revision: int
    due_on: date | None
    review_from: date | None
    state: str
    next_on: date | None
    reason: str | None
    figures: str | None
    last_version: int
    last_hash: str
    last_date: date | None
    newest: int | None
    late_version: int | None
    family: str | None


def tariff_row(connection: Connection, tariff: str) -> TariffRow:
    row = connection.execute(select_fields(TariffRow, tariffs).filter_by(id=storable(tariff))).first()
    if row:
        return TariffRow(*row)
    if member := connection.scalar(select(func.min(tariffs.c.id)).filter_by(family=storable(tariff))):
        raise NotFound(
            "{family} is a family: name one of its tariffs, such as {tariff}",
            family=tariff,
            tariff=member,
            next_step=Step("status", family=tariff),
        )
    if similar := get_close_matches(tariff.lower(), tariff_names(connection, limit=2000)):
        raise NotFound(
            "the ledger has no tariff {tariff}: did you mean {meant}?", tariff=tariff, meant=similar[0]
        )
    raise NotFound("the ledger has no tariff {tariff}", tariff=tariff, next_step=Step("add", "FILE"))


def family_members(connection: Connection, family: str) -> Select[str]:
    """A query for the ids of its tariffs, to use within another."""
    members = select(tariffs.c.id).where(tariffs.c.family == storable(family))
    if connection.scalar(members.limit(1)) is not None:
        return members
    if known := list(family_sizes(connection))[:20]:
        raise NotFound("the ledger has no family {family}; it has {known}", family=family, known=known)
    raise NotFound(
        "the ledger has no family {family}", family=family, next_step=Step("add", "FILE", table="TABLE")
    )


def families_of(connection: Connection, ids: Collection[str]) -> dict[str, str | None]:
    """For those of up to a thousand tariffs that the ledger has."""
    return dict(connection.execute(select(tariffs.c.id, tariffs.c.family).where(tariffs.c.id.in_(ids))).all())


def family_sizes(connection: Connection) -> dict[str, int]:
    family = tariffs.c.family
    query = select(family, func.count()).where(family.is_not(None)).group_by(family).order_by(family)
    return dict(connection.execute(query).all())


def tariff_names(connection: Connection, limit: int) -> dict[str, str]:
    query = select(tariffs.c.id, tariffs.c.name).order_by(tariffs.c.id).limit(limit)
    return dict(connection.execute(query).all())
