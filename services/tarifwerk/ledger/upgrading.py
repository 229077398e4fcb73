"""Looks at a ledger's tariffs under today's pricing rules, once, when it is migrated. No version changes."""

from datetime import date

from sqlalchemy import Connection, select

from tarifwerk.ledger.database import chunks, select_fields
from tarifwerk.ledger.marks import AT_ONCE, mark_tariffs
from tarifwerk.ledger.record import Record, read_record
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import in_force
from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.series import DAY


def review_under_todays_rules(connection: Connection) -> None:
    """A tariff that these rules leave elsewhere becomes due, and the next run holds it with an alert."""
    for ids in chunks(connection.scalars(select(tariffs.c.id).order_by(tariffs.c.id)).all()):
        record = read_record(connection, ids)
        facts = record.facts()
        rows = connection.execute(select_fields(TariffRow, tariffs).where(tariffs.c.id.in_(ids)))
        heads = [TariffRow(*row) for row in rows]
        differing = [h.id for h in heads if not _is_unaffected(connection, h, record, facts.timeline(h.id))]
        mark_tariffs(connection, differing, date.min)


def _is_unaffected(connection: Connection, head: TariffRow, record: Record, timeline: Timeline) -> bool:
    """If so, a held sheet gets today's code for its figures."""
    if head.due_on == AT_ONCE or head.id in record.damaged:
        return False
    published = [version.valid_from for version in in_force(record.versions.get(head.id, ()))]
    through = max(published, default=date.min)
    if head.next_on:
        through = max(through, head.next_on - DAY if head.state == "current" else head.next_on)
    sheets, stop = timeline.sheets(through=through)
    if (stop.state, stop.on) != (head.state, head.next_on):
        return False
    if [sheet.valid_from for sheet in sheets] != [day for day in published if day < (stop.on or date.max)]:
        return False
    if timeline.publications and any(map(timeline.publications.is_disputed, published)):
        return False
    if stop.proposal:
        connection.execute(tariffs.update().filter_by(id=head.id).values(figures=fingerprint(stop.proposal)))
    return True
