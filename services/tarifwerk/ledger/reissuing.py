"""Finishes a restore: issues every tariff's timeline again, above all version numbers that were lost."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date

from sqlalchemy import Connection, bindparam, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import Provenance, last_change, record_change
from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.lost_events import Remembered
from tarifwerk.ledger.outbox import append_events, events_of
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.reissued_versions import reissued_versions
from tarifwerk.ledger.restores import Reissue, awaiting_reissue, version_above_all_lost
from tarifwerk.ledger.tables import reissues, tariffs, versions
from tarifwerk.ledger.versions import Version, append_versions, in_force, read_versions, version_columns
from tarifwerk_tariffs.timeline.walk import Timeline

_TARIFFS_AT_ONCE = 200


def reissue_all(ledger: Ledger, remembered: Remembered, today: date) -> int:
    """All or nothing, and once for each restore. Returns the number of new versions."""
    with ledger.write() as connection:
        restores = awaiting_reissue(connection)
        if not restores:
            return 0
        for restore in restores:
            remembered.add_from_json(restore.lost_dates)
        reissue = Reissue(
            change=last_change(connection) + 1,
            lost_after=min(restore.lost_after for restore in restores),
            lost_until=timestamp(),
            highest_lost_version=version_above_all_lost(connection, remembered.highest_version),
        )
        why = Provenance("tarifwerk", "issued again after a restore from a backup")
        # The new versions rest on this change, so it must not be dated after them.
        record_change(connection, why, reissues, [reissue._asdict()], recorded_at=reissue.lost_until)
        # A repricer that is at work starts again, with the new numbers.
        connection.execute(tariffs.update().values(revision=tariffs.c.revision + 1))
        ids = {*connection.scalars(select(tariffs.c.id).union(select(versions.c.tariff))), *remembered.dates}
        return sum(
            _reissue_batch(connection, ledger.source, reissue, batch, remembered, today)
            for batch in chunks(sorted(ids), _TARIFFS_AT_ONCE)
        )


def _reissue_batch(
    connection: Connection,
    source: str,
    reissue: Reissue,
    ids: Sequence[str],
    remembered: Remembered,
    today: date,
) -> int:
    histories, events = read_versions(connection, ids), events_of(connection, ids)
    record = read_record(connection, ids, versions=histories)
    facts = record.facts()
    made = []
    for id in ids:
        history = histories.setdefault(id, [])
        lacking = _lacking(facts.timeline(id), history, remembered.dates.get(id, ()), today)
        family = record.history.family(id, reissue.change)
        made += reissued_versions(source, id, family, reissue, history, events, lacking)
    first = append_events(connection, [event for _, event in made])
    new = [version._replace(position=at) for at, (version, _) in enumerate(made, first)]
    append_versions(connection, new)
    for version in new:
        histories[version.tariff].append(version)
    rows = [{"tariff": id, **version_columns(history)} for id, history in histories.items()]
    connection.execute(tariffs.update().where(tariffs.c.id == bindparam("tariff")), rows)
    return len(new)


def _lacking(
    timeline: Timeline, history: Sequence[Version], remembered: Collection[date], today: date
) -> dict[date, bool]:
    """The dates that may have had a lost sheet and have no version, each with whether it has no price."""
    days = {*remembered, *_due_dates(timeline, today)} - {version.valid_from for version in history}
    if not days:
        return {}
    standing = in_force(history)
    first_unpriced = timeline.next_sheet_date(standing[-1].valid_from if standing else date.min, max(days))
    return {day: first_unpriced is not None and day >= first_unpriced for day in days}


def _due_dates(timeline: Timeline, today: date) -> Iterator[date]:
    day = timeline.calendar.next_candidate(date.min)
    while day is not None and (timeline.due_on(day) <= today or day <= timeline.released_through):
        yield day
        day = timeline.calendar.next_candidate(day)
