"""Tariffs' timelines from where their published sheets end, a few hundred at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from tarifwerk.ledger.database import chunks, select_fields
from tarifwerk.ledger.histories import recent_versions
from tarifwerk.ledger.record import Record, read_record
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk_tariffs.timeline.sheets import Sheet

_AT_ONCE = 500


@dataclass(frozen=True)
class Outlook:
    head: TariffRow
    standing: list[Version]  # in force, by date: at least the last settled one and all after it

    def settled(self, before: date = date.max) -> Sheet | None:
        """The last published sheet before that day which no pending change can restate."""
        limit = min(before, self.head.review_from or date.max)
        return next((old.sheet for old in reversed(self.standing) if old.valid_from < limit), None)


def outlooks(
    connection: Connection, ids: Sequence[str], reaching: date = date.max
) -> Iterator[tuple[Record, list[Outlook]]]:
    """They also hold the published sheets that are in force on `reaching` and before."""
    for chunk in chunks(ids, _AT_ONCE):
        query = select_fields(TariffRow, tariffs).where(tariffs.c.id.in_(chunk)).order_by(tariffs.c.id)
        heads = [TariffRow(*row) for row in connection.execute(query)]
        histories = recent_versions(connection, heads)
        histories |= read_versions(
            connection, [h.id for h in heads if h.last_date and h.last_date >= reaching]
        )
        record = read_record(connection, histories, versions=histories)
        yield record, [Outlook(head, in_force(histories[head.id])) for head in heads]
