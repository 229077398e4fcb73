"""The versions that outrank, for every subscriber, whatever a restore has lost. They change no price.

A date that the ledger has gets a copy of its latest version, and a date that it lacks gets a withdrawal.
No I/O and no pricing: the audit builds them again from the versions before.
"""

from collections.abc import Mapping, Sequence
from datetime import date, datetime

import orjson

from tarifwerk.clock import BERLIN
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.price_events import PRICE_WITHDRAWN, version_event
from tarifwerk.ledger.restores import Reissue
from tarifwerk.ledger.versions import Version, latest_by_date

_WHY = "the ledger was restored from a backup, which has no sheet for this date"


def reissued_versions(
    source: str,
    tariff: str,
    family: str | None,
    reissue: Reissue,
    history: Sequence[Version],
    events: Mapping[int, Outgoing],
    lacking: Mapping[date, bool],
) -> list[tuple[Version, Outgoing]]:
    """`events` are those of the history, by position. `lacking` says of each date whether it is blocked."""
    latest = latest_by_date(history)
    previous_hash = history[-1].hash if history else ""
    restore = {
        "lost_after": reissue.lost_after,
        "lost_until": reissue.lost_until,
        "highest_lost_version": reissue.highest_lost_version,
    }
    made = []
    for number, day in enumerate(sorted(latest.keys() | lacking.keys()), reissue.highest_lost_version + 1):
        if day in latest:
            version, type, details = _copy(latest[day], events[latest[day].position])
        else:
            version = _withdrawal(tariff, day, reissue, is_blocked=lacking[day])
            type, details = PRICE_WITHDRAWN, {"why": _WHY, "blocked": lacking[day]}
            if family:
                details["family"] = family
        version = version._replace(
            position=0, version=number, recorded_at=reissue.lost_until, reissue=reissue.change
        )
        version = version._replace(hash=version.chained_hash(previous_hash))
        previous_hash = version.hash
        made.append((version, version_event(source, type, version, None, details | {"restore": restore})))
    return made


def _copy(old: Version, event: Outgoing) -> tuple[Version, str, dict[str, object]]:
    """It keeps `known`, so that it is explained from the facts that gave its figures."""
    copy = old._replace(supersedes=old.version)
    data = orjson.loads(event.payload)["data"]
    details = {name: data[name] for name in data if name not in ("version", "supersedes", "hash")}
    if old.content is None:
        return copy, event.type, details
    # Subscribers know no other reason for a second sheet on one date.
    return copy._replace(reason="correction"), event.type, details | {"reason": "correction", "changes": {}}


def _withdrawal(tariff: str, day: date, reissue: Reissue, *, is_blocked: bool) -> Version:
    return Version(
        position=0,
        tariff=tariff,
        version=0,
        valid_from=day,
        valid_until=None,
        reason="suspension" if is_blocked else "withdrawal",
        supersedes=reissue.highest_lost_version,  # it stands for any lost one: the event needs a number
        known=reissue.change,
        recorded_at=reissue.lost_until,
        published_on=datetime.fromisoformat(reissue.lost_until).astimezone(BERLIN).date(),
        late=False,
        hash="",
        content=None,
    )
