"""Recomputes the index events, and the working state that decides which are announced next."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, datetime, timedelta
from itertools import chain, pairwise
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.audit.comparing import differences, event_differences
from tarifwerk.audit.damage import as_finding, is_sound
from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.demands import Demand, Rule, Span
from tarifwerk.ledger.index_events import Announcement, due_values, index_updated
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.observations import read_observations
from tarifwerk.ledger.outbox import Outgoing, StoredEvent, all_events
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.tables import announcements, demands, events
from tarifwerk_contracts.streams import INDEX_UPDATES
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.readings import series_reading
from tarifwerk_tariffs.timeline.sheets import Evidence
from tarifwerk_tariffs.values.futures import known_as

_HORIZON = timedelta(days=36_600)  # a schedule has no end


class _Sent(NamedTuple):
    position: int
    known: int
    day: date
    id: str
    time: str


class IndexAudit:
    """`wanted` holds the demands of the audited definitions, which may be only some of the ledger's."""

    def __init__(
        self, connection: Connection, source: str, wanted: Mapping[Demand, Span], today: date
    ) -> None:
        self.connection, self.source, self.wanted, self.today = connection, source, wanted, today
        self.checked = 0
        self.failures: list[Failure] = []
        self.announced: dict[tuple[str, date], Announcement] = {}  # as the events leave it
        self._demands = connection.execute(select(demands).where(is_sound(connection, demands))).all()
        self._readings: dict[str, dict[str, Input]] = defaultdict(dict)  # by series
        for demand in wanted:
            self._add_reading(demand)
        for row in self._demands:
            with as_finding(self.failures, None, None, f"demands/{row.series}", "rebuild"):
                self._add_reading(Demand(row.series, Rule.parse(row.rule)))
        self._record = Record(
            last_change(connection), observations=read_observations(connection, self._readings)
        )

    def run(self, *, has_all_demands: bool) -> "IndexAudit":
        self._check_demands(has_all_demands)
        failed_before = len(self.failures)
        sent: list[_Sent] = []
        for event in all_events(self.connection, events.c.stream == INDEX_UPDATES):
            self.checked += 1
            with as_finding(self.failures, None, None, f"event {event.position}"):
                sent.append(self._check_event(event))
        self.failures += _out_of_order(sent)
        if len(self.failures) == failed_before:
            self._check_announcements()
        return self

    def _add_reading(self, demand: Demand) -> None:
        self._readings[demand.series][demand.rule.reading] = Input.model_validate_json(demand.rule.reading)

    def _check_event(self, event: StoredEvent) -> _Sent:
        """Its id says which change it was made after, so a later correction does not count against it."""
        payload, place = orjson.loads(event.payload), f"event {event.position}"
        day, time = date.fromisoformat(payload["data"]["valid_from"]), payload["time"]
        known = int(event.id.split("-")[-2])
        datetime.fromisoformat(time)
        found = self._value_announced(event, day, known) if known <= self._record.known else None
        if found is None:
            message = Message(
                "{id} does not follow from the recorded values of {series}", id=event.id, series=event.subject
            )
            self.failures.append(Failure(None, None, place, message))
        else:
            announcement, evidence = found
            earlier = self.announced.get((announcement.reading, day))
            expected = index_updated(
                self.source, announcement, evidence, known, time, corrected=bool(earlier)
            )
            for path, message in event_differences(Outgoing(*event[1:]), expected):
                self.failures.append(Failure(None, None, path.replace("event", place, 1), message))
            self.announced[announcement.reading, day] = announcement
        return _Sent(event.position, known, day, event.id, time)

    def _value_announced(
        self, event: StoredEvent, day: date, known: int
    ) -> tuple[Announcement, Evidence] | None:
        series = self._record.series(known)
        readings = (self._readings[name].items() for name in known_as(event.subject))
        for reading, spec in chain(*readings):
            try:
                evidence = series_reading(spec, series, day).evidence
            except Blocked:
                continue
            announcement = Announcement.of(reading, day, evidence)
            if announcement.event_id(event.subject, known) == event.id:
                return announcement, evidence
        return None

    def _check_demands(self, has_all_demands: bool) -> None:
        stored = {f"{row.series}/{row.key}": [row.rule, Span.of(row)] for row in self._demands}
        expected = {f"{d.series}/{d.key}": [d.stored_rule, span] for d, span in self.wanted.items()}
        for key in sorted(stored | expected if has_all_demands else expected):
            if key not in stored or (has_all_demands and stored[key] != expected.get(key)):
                message = Message("is not what the definitions and releases need of this series")
                self.failures.append(Failure(None, None, f"demands/{key}", message, "rebuild"))

    def _check_announcements(self) -> None:
        rows = self.connection.execute(select(announcements).where(is_sound(self.connection, announcements)))
        stored = {f"{row.reading}/{row.valid_from}": row.evidence for row in rows}
        expected = {f"{a.reading}/{a.valid_from}": a.evidence for a in self.announced.values()}
        self.failures += [
            Failure(None, None, *found, "rebuild") for found in differences(stored, expected, "announcements")
        ]
        for row in self._demands:
            if row.due_on != AT_ONCE:
                place = f"demands/{row.series}/{row.key}"
                with as_finding(self.failures, None, None, place, "rebuild"):
                    demand, span = (
                        Demand(row.series, Rule.parse(row.rule)),
                        Span.of(row),
                    )
                    if not self._is_announced_until(demand, span, row.due_on):
                        message = Message("a value that was due has not been announced, or none will be")
                        self.failures.append(Failure(None, None, place, message, "rebuild"))

    def _is_announced_until(self, demand: Demand, span: Span, due_on: date | None) -> bool:
        horizon = self.today + _HORIZON
        last_run = min(due_on - timedelta(days=1), horizon) if due_on else horizon
        values, next_due = due_values(demand, span, self._record.series(self._record.known), last_run)
        due = [Announcement.of(demand.rule.reading, day, evidence) for day, evidence in values.items()]
        is_announced = all(self.announced.get((value.reading, value.valid_from)) == value for value in due)
        return is_announced and (next_due == due_on or last_run == horizon)


def _out_of_order(sent: list[_Sent]) -> Iterator[Failure]:
    """Schedulers take turns, and each records its events in the order of their dates."""
    for first, second in pairwise(sent):
        is_sorted = (first.day, first.id) <= (second.day, second.id)
        is_later = second.known > first.known or second.time >= first.time
        if second.known < first.known or not (is_sorted or is_later):
            message = Message("{id} was made before {other}, and follows it", id=second.id, other=first.id)
            yield Failure(None, None, f"event {second.position}", message)
