"""The event of each index value. The scheduler builds it, and the audit builds it again."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

import orjson

from tarifwerk.ledger.demands import Demand, Span
from tarifwerk.ledger.outbox import Outgoing, cloud_event
from tarifwerk_contracts.streams import INDEX_UPDATES
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.definition import Input, digest
from tarifwerk_tariffs.timeline.readings import series_reading
from tarifwerk_tariffs.timeline.sheets import Evidence
from tarifwerk_tariffs.values.schedules import next_date
from tarifwerk_tariffs.values.series import DAY, Series

INDEX_UPDATED = "tarifwerk.index.updated.v1"


class Announcement(NamedTuple):
    """A row of `announcements`: the value that subscribers last heard of for this reading and date."""

    reading: str
    valid_from: date
    evidence: str

    @classmethod
    def of(cls, reading: str, day: date, evidence: Evidence) -> "Announcement":
        text = orjson.dumps(evidence, option=orjson.OPT_SORT_KEYS).decode()
        return cls(reading_key(reading), day, digest(text)[:32])

    def event_id(self, series: str, known: int) -> str:
        # With the evidence, since a restored ledger gives the number of a change out again.
        return f"{series}-{self.valid_from}-{known}-{digest(self.reading + self.evidence)[:12]}"


def reading_key(reading: str) -> str:
    return digest(reading)[:32]


def due_values(
    demand: Demand, span: Span, known: Mapping[str, Series], today: date
) -> tuple[dict[date, Evidence], date | None]:
    """The values that are complete, and when the next date falls due. An import makes the demand due too."""
    reading, schedule = demand.rule
    spec, lead = Input.model_validate_json(reading), timedelta(span.lead_days)
    values: dict[date, Evidence] = {}
    day: date | None = span.first
    last_value = None
    while (spec.delivery or demand.series in known) and day and day <= span.last:
        if day - lead > today and day > (span.released or date.min):
            return values, day - lead
        with suppress(Blocked):
            value, evidence, _ = series_reading(spec, known, day)
            if schedule or value != last_value:
                values[day], last_value = evidence, value
        if schedule:
            day = next_date(schedule, day)
        elif spec.delivery:
            day += DAY  # tariffs without adjustment dates read it once, each on its own first day
        else:
            day = known[demand.series].next_possible_change(day)
    return values, None


def index_updated(
    source: str, announcement: Announcement, evidence: Evidence, known: int, time: str, *, corrected: bool
) -> Outgoing:
    series = evidence["series"]
    data = {
        "series": series,
        "valid_from": announcement.valid_from,
        "value": evidence["value"],
        "unit": evidence["unit"],
        "window": evidence.get("window"),
        "observations": evidence["observations"],
        "corrected": corrected,
    }
    id = announcement.event_id(series, known)
    return cloud_event(source, INDEX_UPDATES, INDEX_UPDATED, id, series, time, data)
