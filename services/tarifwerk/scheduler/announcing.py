"""Announces each index value that a due date needs, once, and again when it is corrected."""

from collections.abc import Iterator, Mapping
from datetime import date

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.demands import Demand, Rule, Span
from tarifwerk.ledger.index_events import Announcement, due_values, index_updated, reading_key
from tarifwerk.ledger.observations import read_observations, series_from
from tarifwerk.ledger.outbox import Outgoing, append_events
from tarifwerk.ledger.tables import announcements, demands
from tarifwerk_tariffs.timeline.sheets import Evidence


def announce(ledger: Ledger, today: date) -> int:
    """Returns the number of new events. They are recorded in the order of their dates."""
    due = select(demands).where(demands.c.due_on <= today)
    with ledger.read() as connection:
        if connection.execute(due.limit(1)).first() is None:
            return 0
    # Under the writers' lock, so that two schedulers cannot announce one value twice.
    with ledger.write() as connection:
        wanted = connection.execute(due).all()
        recorded = read_observations(connection, {demand.series for demand in wanted})
        known = {id: series for id, rows in recorded.items() if (series := series_from(rows))}
        dated: list[tuple[date, Outgoing]] = []
        for demand in wanted:
            rule = Rule.parse(demand.rule)
            values, due_on = due_values(Demand(demand.series, rule), Span.of(demand), known, today)
            dated += _news(connection, ledger.source, rule.reading, values)
            this = (demands.c.series == demand.series, demands.c.key == demand.key)
            connection.execute(demands.update().where(*this).values(due_on=due_on))
        append_events(connection, [event for _, event in sorted(dated)])
    return len(dated)


def _news(
    connection: Connection, source: str, reading: str, values: Mapping[date, Evidence]
) -> Iterator[tuple[date, Outgoing]]:
    of_reading = announcements.c.reading == reading_key(reading)
    announced = {
        row.valid_from: row.evidence for row in connection.execute(select(announcements).where(of_reading))
    }
    known = last_change(connection)
    for day, evidence in values.items():
        new = Announcement.of(reading, day, evidence)
        if announced.get(day) == new.evidence:
            continue
        if day in announced:
            connection.execute(announcements.delete().where(of_reading, announcements.c.valid_from == day))
        connection.execute(announcements.insert(), new._asdict())
        yield day, index_updated(source, new, evidence, known, timestamp(), corrected=day in announced)
