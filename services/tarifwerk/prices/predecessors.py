"""The sheet that a version is compared with: the one before it, as that was last stated."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, original, repriced, successor
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.explain.sheet import retraced


class Predecessor(NamedTuple):
    version: Version | None
    known: int  # a change after which both sheets follow from the facts


def predecessor(connection: Connection, version: Version, known_at: datetime | None = None) -> Predecessor:
    history = versions_of(connection, version.tariff, known_at)
    found = _among_repriced(connection, repriced(history), original(history, version))
    # After a restore, that sheet is known by the number under which it was issued again.
    reissued = (one for one in reversed(history) if one.reissue and one.version < version.version)
    copies = (one for one in reissued if original(history, one) == found.version)
    return found._replace(version=next(copies, found.version))


def _among_repriced(connection: Connection, history: Sequence[Version], version: Version) -> Predecessor:
    earlier_dates = [one for one in history if one.valid_from < version.valid_from]
    when_made = _last_of((one for one in earlier_dates if one.version < version.version), version)
    later = successor(history, version)
    latest = _last_of((one for one in earlier_dates if not later or one.known < later.known), version)
    if latest.known == version.known:
        return when_made
    # While its own restatement waits for approval, the version does not follow from the restated sheet.
    timeline = read_record(connection, [version.tariff]).facts(latest.known).timeline(version.tariff)
    follows = retraced(timeline, latest.version.sheet if latest.version else None, version.sheet)
    return latest if follows else when_made


def preceding(connection: Connection, version: Version, known_at: datetime | None = None) -> Version | None:
    return predecessor(connection, version, known_at).version


def _last_of(versions: Iterable[Version], following: Version) -> Predecessor:
    earlier = list(versions)
    standing = in_force(earlier)
    return Predecessor(standing[-1] if standing else None, max(one.known for one in [*earlier, following]))
