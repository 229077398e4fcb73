"""Versions: the stored sheets of a tariff, each chained by its hash to the one before."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.ledger.database import chunks, insert_rows
from tarifwerk.ledger.shared_inputs import CONTENT, share_inputs
from tarifwerk.ledger.tables import versions
from tarifwerk_tariffs.timeline.sheets import Sheet


class Version(NamedTuple):
    position: int
    tariff: str
    version: int
    valid_from: date
    valid_until: date | None
    reason: str
    supersedes: int | None
    known: int
    recorded_at: str
    published_on: date
    late: bool
    hash: str
    content: str | None  # None: the date is withdrawn
    reissue: int | None = None  # the change that issued it after a restore; see reissued_versions.py

    @property
    def sheet(self) -> Sheet:
        stored = orjson.loads(self.content or "")
        return Sheet(**{"rules": 1} | stored | {"valid_from": self.valid_from})  # release 1 stored no number

    def chained_hash(self, previous: str) -> str:
        """Every stored hash and seal rests on these fields and their order."""
        hashed = (
            previous,
            self.tariff,
            self.version,
            self.valid_from,
            self.valid_until,
            self.reason,
            self.supersedes,
            self.known,
            self.recorded_at,
            self.published_on,
            self.late,
            *([] if self.reissue is None else [self.reissue]),
        )
        return hashlib.sha256(orjson.dumps(hashed) + (self.content or "").encode()).hexdigest()


COLUMNS = [CONTENT if name == "content" else versions.c[name] for name in Version._fields]


def content_of(sheet: Sheet) -> str:
    content: dict[str, object] = {
        "valid_from": sheet.valid_from,
        "cause": sheet.cause,
        "definition": sheet.definition,
        "vat": sheet.vat,
        "prices": sheet.prices,
        "inputs": sheet.inputs,
        "carried": sheet.carried,
    }
    if sheet.rules > 1:
        added = {
            "rules": sheet.rules,
            "kept": sheet.kept,
            "provisional": sheet.provisional,
            "billing": sheet.billing,
        }
        content |= {name: value for name, value in added.items() if value}
    return orjson.dumps(content).decode()


def same_content(stored: str | None, computed: str) -> bool:
    """The order of keys means nothing, and may differ from one release to the next."""
    return stored == computed or (stored is not None and orjson.loads(stored) == orjson.loads(computed))


def append_versions(connection: Connection, new: Sequence[Version]) -> None:
    stored = share_inputs(connection, [version.content for version in new])
    rows = [
        (*version._replace(content=content), inputs)
        for version, (content, inputs) in zip(new, stored, strict=True)
    ]
    insert_rows(connection, versions, rows)


def read_versions(connection: Connection, tariffs: Iterable[str]) -> dict[str, list[Version]]:
    found = defaultdict(list)
    query = select(*COLUMNS).order_by(versions.c.tariff, versions.c.version)
    for chunk in chunks(tariffs):
        for row in connection.execute(query.where(versions.c.tariff.in_(chunk))):
            found[row.tariff].append(Version(*row))
    return dict(found)


def versions_at(connection: Connection, positions: Iterable[int]) -> dict[str, Version]:
    """By tariff."""
    return {
        row.tariff: Version(*row)
        for chunk in chunks(positions)
        for row in connection.execute(select(*COLUMNS).where(versions.c.position.in_(chunk))).all()
    }


def repriced(history: Iterable[Version]) -> list[Version]:
    """Those that a repricer made. The others only repeat them, and must not count as a second decision."""
    return [version for version in history if version.reissue is None]


def original(history: Iterable[Version], version: Version) -> Version:
    """The version that a reissued one repeats. Any other is its own original."""
    if version.reissue is None:
        return version
    earlier = (one for one in repriced(history) if one.version < version.version)
    return latest_by_date(earlier).get(version.valid_from, version)


def successor(history: Iterable[Version], version: Version) -> Version | None:
    """The version that corrected or withdrew this one. A reissue does neither."""
    later = (one for one in repriced(history) if one.version > version.version)
    return next((one for one in later if one.valid_from == version.valid_from), None)


def latest_by_date(history: Iterable[Version]) -> dict[date, Version]:
    return dict(sorted({version.valid_from: version for version in history}.items()))


def in_force(history: Iterable[Version]) -> list[Version]:
    """The timeline that these versions leave: by date, without superseded and withdrawn ones."""
    return [version for version in latest_by_date(history).values() if version.content is not None]


def version_columns(history: Sequence[Version]) -> dict[str, object]:
    """The columns of a tariff's row that only sum up its versions."""
    standing = in_force(history)
    return {
        "last_version": history[-1].version if history else 0,
        "last_hash": history[-1].hash if history else "",
        "last_date": max((version.valid_from for version in history), default=None),
        "newest": standing[-1].position if standing else None,
        "late_version": max((version.version for version in history if version.late), default=None),
    }
