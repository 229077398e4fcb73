"""Announces each index value that a due date needs, once, and again when it is corrected."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

import orjson
from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.demands import Rule
from tarifwerk.ledger.observations import read_observations, series_from
from tarifwerk.ledger.outbox import Outgoing, append_events, cloud_event
from tarifwerk.ledger.tables import announcements, demands
from tarifwerk_contracts.streams import INDEX_UPDATES
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.definition import Input, digest
from tarifwerk_tariffs.timeline.readings import Evidence, series_reading
from tarifwerk_tariffs.values.schedules import next_date
from tarifwerk_tariffs.values.series import Series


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
            values, due_on = _values(demand, rule, known, today)
            dated += _news(connection, ledger.source, digest(rule.reading)[:32], values)
            this = (demands.c.series == demand.series, demands.c.key == demand.key)
            connection.execute(demands.update().where(*this).values(due_on=due_on))
        append_events(connection, [event for _, event in sorted(dated)])
    return len(dated)


def _values(
    demand: Any, rule: Rule, known: Mapping[str, Series], today: date
) -> tuple[dict[date, Evidence], date | None]:
    """The values that are complete, and when the next date falls due. An import makes the demand due too."""
    spec, lead = Input.model_validate_json(rule.reading), timedelta(demand.lead_days)
    values: dict[date, Evidence] = {}
    day, last_value = demand.first, None
    while demand.series in known and day and day <= demand.last:
        if day - lead > today:
            return values, day - lead
        with suppress(Blocked):
            value, evidence = series_reading(spec, known, day)
            if rule.schedule or value != last_value:
                values[day], last_value = evidence, value
        day = (
            next_date(rule.schedule, day) if rule.schedule else known[demand.series].next_possible_change(day)
        )
    return values, None


def _news(
    connection: Connection, source: str, reading: str, values: Mapping[date, Evidence]
) -> Iterator[tuple[date, Outgoing]]:
    of_reading = announcements.c.reading == reading
    announced = {
        row.valid_from: row.evidence for row in connection.execute(select(announcements).where(of_reading))
    }
    known = last_change(connection)
    for day, evidence in values.items():
        evidence_digest = digest(orjson.dumps(evidence, option=orjson.OPT_SORT_KEYS).decode())[:32]
        if announced.get(day) == evidence_digest:
            continue
        if day in announced:
            connection.execute(announcements.delete().where(of_reading, announcements.c.valid_from == day))
        connection.execute(
            announcements.insert(), {"reading": reading, "valid_from": day, "evidence": evidence_digest}
        )
        series = evidence["series"]
        data = {
            "series": series,
            "valid_from": day,
            "value": evidence["value"],
            "unit": evidence["unit"],
            "window": evidence.get("window"),
            "observations": evidence["observations"],
            "corrected": day in announced,
        }
        # With the evidence, since a restored ledger gives the number of a change out again.
        id = f"{series}-{day}-{known}-{digest(reading + evidence_digest)[:12]}"
        yield (
            day,
            cloud_event(source, INDEX_UPDATES, "tarifwerk.index.updated.v1", id, series, timestamp(), data),
        )
