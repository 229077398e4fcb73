"""The reads that downstream systems wait on: one prepared query, and nothing kept between requests."""

from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any, NamedTuple

import orjson
from sqlalchemy import Connection, Select, bindparam, func, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.tables import definitions, tariffs, versions
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import COLUMNS, Version
from tarifwerk.prices.lookup import surely_applies
from tarifwerk.prices.views import SheetView, view_of


class Candidate(NamedTuple):
    """The last version of a tariff's last date up to some day. Nothing supersedes it."""

    head: TariffRow
    version: Version | None
    definition: str | None  # most likely the version's
    digest: str | None

    def view(self, on: date) -> SheetView | None:
        """None where it takes the tariff's history or its timeline to tell."""
        head, version = self.head, self.version
        if version is None or version.content is None or self.definition is None:
            return None
        if not surely_applies(version, on, head, is_newest=version.position == head.newest):
            return None
        sheet = version.sheet
        if sheet.definition != self.digest:
            return None
        return view_of(version, sheet, orjson.loads(self.definition), head, on=on)


def usual_sheet(connection: Connection, tariff: str, on: date) -> SheetView | None:
    """Reads three rows. None for all that is less plain, which `lookup.version_on` then finds or refuses."""
    found = candidates(connection, _of_one_tariff(), on, tariff=storable(tariff))
    return next((candidate.view(on) for candidate in found), None)


def candidates(
    connection: Connection, query: Select[*tuple[Any, ...]], on: date, **parameters: object
) -> Iterator[Candidate]:
    """`query` narrows `all_candidates`."""
    heads = len(TariffRow._fields)
    for *cells, definition, digest in connection.execute(query, {"on": on, **parameters}).all():
        version = Version(*cells[heads:])
        yield Candidate(TariffRow(*cells[:heads]), version if version.position else None, definition, digest)


@cache
def all_candidates() -> Select[*tuple[Any, ...]]:
    v, d = versions.alias("own").c, definitions.alias("begun").c
    begun = select(v.position).where(v.valid_from <= bindparam("on")).correlate(tariffs)
    newest = begun.where(v.position == tariffs.c.newest)  # spares the usual read a look at the history
    earlier = begun.where(v.tariff == tariffs.c.id).order_by(v.valid_from.desc(), v.version.desc())
    position = func.coalesce(newest.scalar_subquery(), earlier.limit(1).scalar_subquery())
    made_from = (
        select()
        .where(d.tariff == tariffs.c.id, d.valid_from <= versions.c.valid_from, d.change <= versions.c.known)
        .where(d.digest.is_not(None))
        .order_by(d.valid_from.desc(), d.change.desc())
        .limit(1)
    )
    return select(
        *(tariffs.c[name] for name in TariffRow._fields),
        *COLUMNS,
        made_from.add_columns(d.content).scalar_subquery(),
        made_from.add_columns(d.digest).scalar_subquery(),
    ).join_from(tariffs, versions, versions.c.position == position, isouter=True)


@cache
def _of_one_tariff() -> Select[*tuple[Any, ...]]:
    return all_candidates().where(tariffs.c.id == bindparam("tariff"))
