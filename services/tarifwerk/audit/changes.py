"""Checks the hash chain over all definitions, observations and decisions."""

from collections import defaultdict
from collections.abc import Iterator

from sqlalchemy import Connection, select

from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.changes import change_hash, row_digest
from tarifwerk.ledger.tables import changes, decisions, definitions, observations

_NAMES_SHOWN = 3


def broken_changes(connection: Connection) -> Iterator[Failure]:
    digests: dict[int, list[bytes]] = defaultdict(list)
    subjects: dict[int, set[str]] = defaultdict(set)
    for table, kind in ((definitions, "definition of"), (observations, "series"), (decisions, "decision on")):
        for row in connection.execute(select(table).execution_options(yield_per=1000)):
            digests[row.change].append(row_digest(row._asdict()))
            if len(subjects[row.change]) < _NAMES_SHOWN:
                subjects[row.change].add(f"{kind} {row[0]}")
    previous, number = "", 0
    for change in connection.execute(select(changes).order_by(changes.c.id)):
        rows = digests.pop(change.id, [])
        if change.id != number + 1:
            yield Failure(None, None, f"change {number + 1}", "is missing from the ledger")
        elif change_hash(previous, change._asdict(), rows) != change.hash:
            what = ", ".join(sorted(subjects[change.id])) or "what it recorded"
            origin = f"by {change.actor} at {change.recorded_at}" + (
                f" from {change.source}" if change.source else ""
            )
            yield Failure(None, None, f"change {change.id}", f"{what} is not as recorded {origin}")
        previous, number = change.hash, change.id
    for id in digests:
        yield Failure(
            None, None, f"change {id}", f"is missing, but {', '.join(sorted(subjects[id]))} refers to it"
        )
