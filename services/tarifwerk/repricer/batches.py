"""Reprices a batch: read a snapshot, compute without a lock, commit what is still up to date."""

import logging
from collections.abc import Collection, Sequence
from datetime import date

from sqlalchemy import Connection, bindparam, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import Ledger, select_fields
from tarifwerk.ledger.histories import recent_versions
from tarifwerk.ledger.outbox import append_events
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.restores import highest_lost_versions
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import Version, append_versions, in_force
from tarifwerk.repricer.reconciliation import Batch, Reconciliation
from tarifwerk_tariffs.messages import Message

log = logging.getLogger(__name__)


def reprice(ledger: Ledger, ids: Collection[str], today: date) -> int:
    """Returns the number of new versions. A tariff that is not due costs one look at its row."""
    count = 0
    while ids:
        with ledger.read() as connection:
            asked = select_fields(TariffRow, tariffs).where(tariffs.c.id.in_(ids)).order_by(tariffs.c.id)
            rows = map(TariffRow._make, connection.execute(asked).all())
            heads = [head for head in rows if head.due_on and head.due_on <= today]
            if not heads:
                break
            histories = recent_versions(connection, heads)
            record = read_record(connection, histories, versions=histories)
            highest_lost = max(highest_lost_versions(connection), default=0)
        facts, batch = record.facts(), Batch(ledger.source, record.known, timestamp(), today, highest_lost)
        results = []
        for head in heads:
            result = Reconciliation(head, batch)
            try:
                if head.id in record.damaged:
                    raise ValueError(record.damaged[head.id])
                results.append(result.run(facts.new_timeline(head.id), histories[head.id]))
            except Exception as error:  # a bug or a damaged row must not stop the other tariffs
                log.exception("repricing failed", extra={"tariff": head.id})
                results.append(
                    result.blocked_by(Message("internal error, see the log: {error}", error=repr(error)))
                )
        with ledger.write() as connection:
            revisions = select(tariffs.c.id, tariffs.c.revision).where(tariffs.c.id.in_(histories))
            now = dict(connection.execute(revisions).all())
            count += _store(connection, [r for r in results if now[r.head.id] == r.head.revision], histories)
        ids = [head.id for head in heads if now[head.id] != head.revision]
    return count


def _store(
    connection: Connection, results: Sequence[Reconciliation], histories: dict[str, list[Version]]
) -> int:
    outgoing = [event for result in results for _, event in result.appended]
    position = append_events(connection, outgoing + [a for result in results for a in result.alerts()])
    rows, states = [], []
    for result in results:
        new = [version._replace(position=at) for at, (version, _) in enumerate(result.appended, position)]
        position += len(new)
        rows += new
        states.append(_state(result, histories[result.head.id], new))
    append_versions(connection, rows)
    if states:
        connection.execute(tariffs.update().where(tariffs.c.id == bindparam("tariff")), states)
    return len(rows)


def _state(result: Reconciliation, history: list[Version], new: list[Version]) -> dict[str, object]:
    head, stop, standing = result.head, result.stop, in_force(history + new)
    return {
        "tariff": head.id,
        "revision": head.revision + 1,
        "due_on": result.due_on,
        "review_from": result.review_from,
        "state": stop.state,
        "next_on": stop.on,
        "reason": stop.reason,
        "figures": result.figures,
        "last_version": new[-1].version if new else head.last_version,
        "last_hash": new[-1].hash if new else head.last_hash,
        "last_date": max((version.valid_from for version in history + new), default=None),
        "newest": standing[-1].position if standing else None,
        "late_version": max((version.version for version in new if version.late), default=head.late_version),
    }
