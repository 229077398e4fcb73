"""Checks the hash chain over all definitions, observations, decisions and policies."""

from collections import defaultdict
from collections.abc import Iterator

from sqlalchemy import Connection, select

from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.changes import change_hash, row_digest
from tarifwerk.ledger.tables import (
    changes,
    confirmations,
    decisions,
    definitions,
    observations,
    policies,
    reissues,
    restores,
)
from tarifwerk_tariffs.messages import Message

_NAMES_SHOWN = 3


def broken_changes(connection: Connection) -> Iterator[Failure]:
    digests: dict[int, list[bytes]] = defaultdict(list)
    subjects: dict[int, set[str]] = defaultdict(set)
    for table in (definitions, observations, decisions, policies, restores, reissues, confirmations):
        for row in connection.execute(select(table).execution_options(yield_per=1000)):
            digests[row.change].append(row_digest(row._asdict()))
            if len(subjects[row.change]) < _NAMES_SHOWN:
                subjects[row.change].add(f"{table.name}/{row[0]}")
    previous, number = "", 0
    for change in connection.execute(select(changes).order_by(changes.c.id)):
        rows = digests.pop(change.id, [])
        if change.id != number + 1:
            yield Failure(None, None, f"change {number + 1}", Message("is missing from the ledger"))
        elif change_hash(previous, change._asdict(), rows) != change.hash:
            message = Message(
                "{rows} is not as recorded by {actor} at {time} from {source}",
                rows=sorted(subjects[change.id]) or Message("what it recorded"),
                actor=change.actor,
                time=change.recorded_at,
                source=change.source or Message("no file"),
            )
            yield Failure(None, None, f"change {change.id}", message)
        previous, number = change.hash, change.id
    for id in digests:
        message = Message("is missing, but {rows} refers to it", rows=sorted(subjects[id]))
        yield Failure(None, None, f"change {id}", message)
