"""Finds the version in force on a day, or says why there is none."""

from collections.abc import Sequence
from datetime import date, datetime
from difflib import get_close_matches
from typing import Any

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp, today
from tarifwerk.ledger.changes import last_change, storable
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk_tariffs.errors import NotFound, Refused


def tariff_row(connection: Connection, tariff: str) -> Any:
    row = connection.execute(select(tariffs).where(tariffs.c.id == storable(tariff))).first()
    if row is None:
        similar = get_close_matches(
            tariff.lower(), connection.scalars(select(tariffs.c.id).limit(2000)).all()
        )
        mend = f"did you mean {similar[0]}?" if similar else "record one with `tarifwerk add FILE`"
        raise NotFound(f"the ledger has no tariff {tariff}: {mend}")
    return row


def versions_of(connection: Connection, tariff: str, known_at: datetime | None = None) -> list[Version]:
    tariff_row(connection, tariff)
    history = read_versions(connection, [tariff]).get(tariff, [])
    return [version for version in history if known_at is None or version.recorded_at <= timestamp(known_at)]


def numbered(connection: Connection, tariff: str, number: int) -> Version:
    history = versions_of(connection, tariff)
    version = next((version for version in history if version.version == number), None)
    if version is None:
        raise NotFound(f"{tariff} has no version {number}; it has {len(history)}")
    if version.content is None:
        raise NotFound(
            f"version {number} of {tariff} has no prices: it withdraws version {version.supersedes}"
        )
    return version


def preceding(connection: Connection, version: Version) -> Version | None:
    """The version before this one's date, as the timeline stood when this one was recorded."""
    earlier = (v for v in versions_of(connection, version.tariff) if v.version < version.version)
    return last_until(in_force(v for v in earlier if v.valid_from < version.valid_from), version.valid_from)


def version_on(connection: Connection, tariff: str, on: date, known_at: datetime | None = None) -> Version:
    """Never one that a later, unpriced date has outdated."""
    head, standing = tariff_row(connection, tariff), in_force(versions_of(connection, tariff, known_at))
    version = last_until(standing, on)
    if version and on <= (version.valid_until or on):
        is_up_to_date = known_at is None and head.due_on != AT_ONCE and on < (head.next_on or date.max)
        if is_up_to_date or version is not standing[-1]:
            return version
    return _ask_timeline(connection, tariff, on, known_at, version)


def chosen(
    connection: Connection, tariff: str, on: date | None, known_at: datetime | None, number: int | None
) -> Version:
    """By number, else by day, else today's."""
    if number is None:
        return version_on(connection, tariff, on or today(), known_at)
    if on or known_at:
        raise Refused("a version's number says all: give no day or time with it")
    return numbered(connection, tariff, number)


def last_until(standing: Sequence[Version], on: date) -> Version | None:
    return next((version for version in reversed(standing) if version.valid_from <= on), None)


def _ask_timeline(
    connection: Connection, tariff: str, on: date, known_at: datetime | None, version: Version | None
) -> Version:
    from tarifwerk.ledger.record import read_record  # most calls do without the engine

    timeline = read_record(connection, [tariff]).facts(last_change(connection, known_at)).timeline(tariff)
    if timeline.definition_on(on) is None:
        definitions = [compiled.definition for compiled in timeline.definitions]
        spans = [
            f"from {d.valid_from}" + (f" to {d.valid_until}" if d.valid_until else "") for d in definitions
        ]
        has = f"definitions {', '.join(spans)}" if spans else "no definition"
        raise NotFound(f"{tariff} is not valid on {on}: it has {has}")
    unpriced = timeline.next_sheet_date(version.valid_from if version else date.min, on)
    if version and unpriced is None and on <= (version.valid_until or on):
        return version
    _, stop = timeline.sheets(after=version.sheet if version else None, through=on)
    if stop.state != "current":
        why = f"it is {stop.state} on {stop.on}: {stop.reason}"
    else:
        why = f"`tarifwerk run --once` makes the sheet from {timeline.due_on(unpriced or on)} on"
    raise NotFound(f"{tariff} {'was' if known_at else 'is'} not priced for {on} yet; {why}")
