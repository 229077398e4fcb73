"""The sheets of many tariffs on a day, in pages that all show the ledger as it stood at the first."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.clock import today
from tarifwerk.errors import Conflict
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.outbox import last_position
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import tariffs, versions
from tarifwerk.ledger.tariffs import TariffRow, family_members
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.prices.current import all_candidates, candidates
from tarifwerk.prices.events import cursor_at, stands_on_its_event
from tarifwerk.prices.lookup import in_force_on, last_until, surely_applies
from tarifwerk.prices.views import SheetView, definition_content, view_of
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.values.notation import read_date

_PAGE = re.compile(r"(0|[0-9]{1,18}-[0-9a-f]{12})~([0-9]{1,18})~([0-9-]{10})~([a-z0-9-]*)~([a-z0-9-]+)")


@dataclass(frozen=True)
class Sheets:
    on: date
    feed_after: str  # the feed's cursor: its events are all that these pages lack
    next_page: str | None  # None on the last
    items: list[SheetView] = field(default_factory=list)
    unpriced: list[str] = field(default_factory=list)  # tariffs that are valid on the day, and wait
    not_valid: list[str] = field(default_factory=list)  # those that have ended or not begun


class _Snapshot(NamedTuple):
    cursor: str
    known: int  # the last change
    on: date
    family: str | None

    @property
    def position(self) -> int:
        return int(self.cursor.partition("-")[0])

    def page_after(self, tariff: str) -> str:
        return f"{self.cursor}~{self.known}~{self.on}~{self.family or ''}~{tariff}"


def sheets_on(
    connection: Connection, on: date | None, family: str | None, page: str | None, limit: int
) -> Sheets:
    """`limit` tariffs by id. `page` is the `next_page` of the one before."""
    if page is None:
        cursor = cursor_at(connection, last_position(connection))
        snapshot, after = _Snapshot(cursor, last_change(connection), on or today(), family), ""
    else:
        snapshot, after = _resumed(connection, page, on, family)
    conditions = [tariffs.c.id > after]
    if snapshot.family is not None:
        family_members(connection, snapshot.family)  # refuses an unknown one
        conditions.append(tariffs.c.family == snapshot.family)
    query = all_candidates().where(*conditions).order_by(tariffs.c.id).limit(limit + 1)
    found = list(candidates(connection, query, snapshot.on))
    next_page = snapshot.page_after(found[limit - 1].head.id) if len(found) > limit else None
    sheets = Sheets(snapshot.on, snapshot.cursor, next_page)
    moved = _moved_since(connection, snapshot, [candidate.head.id for candidate in found[:limit]])
    unsure = []
    for candidate in found[:limit]:
        if candidate.head.id not in moved and (view := candidate.view(snapshot.on)):
            sheets.items.append(view)
        else:
            unsure.append(candidate.head)
    if unsure:
        _add_from_histories(connection, snapshot, unsure, sheets)
        sheets.items.sort(key=lambda view: view.tariff)
    return sheets


def _resumed(connection: Connection, page: str, on: date | None, family: str | None) -> tuple[_Snapshot, str]:
    parts = _PAGE.fullmatch(page)
    if parts is None:
        raise Refused("{page} takes the `next_page` of the page before", page=Parameter("page"))
    cursor, known, day, its_family, after = parts.groups()
    snapshot = _Snapshot(cursor, int(known), read_date(day), its_family or None)
    if on not in (None, snapshot.on) or family not in (None, snapshot.family):
        raise Refused("this page belongs to another day or family: begin again without it")
    if snapshot.known > last_change(connection) or not stands_on_its_event(connection, cursor):
        raise Conflict("the ledger was restored since the first page, or is another one: begin again")
    return snapshot, after


def _moved_since(connection: Connection, snapshot: _Snapshot, ids: list[str]) -> set[str]:
    """Those whose rows may no longer say how they stood."""
    if last_change(connection) > snapshot.known:
        return set(ids)
    if last_position(connection) == snapshot.position:
        return set()
    later = select(versions.c.tariff).where(versions.c.position > snapshot.position)
    return set(connection.scalars(later.where(versions.c.tariff.in_(ids))))


def _add_from_histories(
    connection: Connection, snapshot: _Snapshot, heads: Sequence[TariffRow], sheets: Sheets
) -> None:
    ids, on = [head.id for head in heads], snapshot.on
    histories = read_versions(connection, ids)
    record = read_record(connection, ids, versions=histories)
    facts = record.facts(snapshot.known)
    for head in heads:
        family = record.history.family(head.id, snapshot.known)
        if not record.history.latest_rows(head.id, snapshot.known) or snapshot.family not in (None, family):
            continue  # it came later
        history, timeline = histories.get(head.id, []), facts.timeline(head.id)
        standing = in_force(version for version in history if version.position <= snapshot.position)
        version = last_until(standing, on)
        is_sure = version and surely_applies(version, on, None, is_newest=version is standing[-1])
        if version and (is_sure or in_force_on(timeline, version, on)):
            sheets.items.append(_view(connection, version, history, head._replace(family=family), on))
        elif timeline.definition_on(on) or head.id in record.damaged:
            sheets.unpriced.append(head.id)
        else:
            sheets.not_valid.append(head.id)


def _view(
    connection: Connection, version: Version, history: Sequence[Version], head: TariffRow, on: date
) -> SheetView:
    superseded_by = next((later.version for later in history if later.supersedes == version.version), None)
    definition = orjson.loads(definition_content(connection, version))
    return view_of(version, version.sheet, definition, head, superseded_by, on)
