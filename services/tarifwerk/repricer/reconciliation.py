"""The difference between one tariff's timeline and its versions. No I/O."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from tarifwerk.ledger.outbox import Outgoing, alert
from tarifwerk.ledger.price_events import price_changed, price_withdrawn
from tarifwerk.ledger.versions import Version, content_of, in_force, latest_by_date, same_content
from tarifwerk_tariffs.timeline.decisions import fingerprint
from tarifwerk_tariffs.timeline.notice import is_late
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline


class Occasion(NamedTuple):
    """What the versions of one batch share."""

    source: str
    known: int
    recorded_at: str
    today: date


@dataclass
class Reconciliation:
    head: Any  # the tariff's row of working state, as it was read
    occasion: Occasion
    appended: list[tuple[Version, Outgoing]] = field(default_factory=list)
    stop: Stop = Stop("current", None)  # noqa: RUF009
    due_on: date | None = None
    review_from: date | None = None

    def run(self, timeline: Timeline, history: Sequence[Version]) -> "Reconciliation":
        """`history` holds at least the last version in force before the review, and all after it."""
        standing = in_force(history)
        settled = [v for v in standing if v.valid_from < (self.head.review_from or date.max)]
        before = settled[-1].sheet if settled else None
        since = before.valid_from if before else date.min
        # What is published stays published, also when it is not due by today's rule.
        through = standing[-1].valid_from if standing else date.min
        sheets, self.stop = timeline.sheets(self.occasion.today, after=before, through=through)
        computed = {sheet.valid_from: sheet for sheet in sheets}
        recorded = {day: version for day, version in latest_by_date(history).items() if day > since}
        for day in sorted(computed.keys() | recorded.keys()):
            if sheet := computed.get(day):
                self._publish(timeline, sheet, before, recorded.get(day))
                before = sheet
            elif recorded[day].reason != "withdrawal":
                self._retire(recorded[day])
        if self.stop.state == "current" and self.stop.on:
            self.due_on = timeline.due_on(self.stop.on)
        return self

    def blocked_by(self, reason: str) -> "Reconciliation":
        self.appended, self.review_from = [], self.head.review_from
        self.stop = Stop("blocked", self.head.next_on, reason)
        return self

    @property
    def figures(self) -> str | None:
        return fingerprint(self.stop.proposal) if self.stop.proposal else None

    def alerts(self) -> list[Outgoing]:
        stop, head = self.stop, self.head
        is_news = (stop.state, stop.on, stop.reason, self.figures) != (
            head.state,
            head.next_on,
            head.reason,
            head.figures,
        )
        if not is_news or stop.state not in ("blocked", "held"):
            return []
        message = f"{head.id} is {stop.state} on {stop.on}: {stop.reason}"
        if stop.state == "held":
            return [alert(self.occasion.source, "tarifwerk.tariff.held.v1", head.id, message, stop.on)]
        return [alert(self.occasion.source, "tarifwerk.tariff.blocked.v1", head.id, message, stop.on)]

    def _publish(self, timeline: Timeline, sheet: Sheet, before: Sheet | None, old: Version | None) -> None:
        content = content_of(sheet)
        if old and same_content(old.content, content):
            return
        compiled = timeline.definition_on(sheet.valid_from)
        assert compiled
        definition = compiled.definition
        late = is_late(definition.notice, sheet, self.occasion.today)
        reason = "correction" if old else sheet.cause
        version = self._next(sheet.valid_from, definition.valid_until, reason, old, late, content)
        compared = old.sheet if old and old.content else before
        event = price_changed(self.occasion.source, version, definition, sheet, compared)
        self.appended.append((version, event))

    def _retire(self, old: Version) -> None:
        """The date has a version, and the timeline gives it no sheet."""
        stop = self.stop
        if old.valid_from < (stop.on or date.max):
            reason, blocked_by = "withdrawal", None
        elif old.content is None:
            return
        elif stop.state == "blocked":
            reason, blocked_by = "suspension", stop.reason
        else:
            self.review_from = stop.on  # it stands until its restatement is approved
            return
        version = self._next(old.valid_from, None, reason, old, False, None)
        self.appended.append((version, price_withdrawn(self.occasion.source, version, blocked_by)))

    def _next(
        self, day: date, until: date | None, reason: str, old: Version | None, late: bool, content: str | None
    ) -> Version:
        head, (_, known, recorded_at, today) = self.head, self.occasion
        number = head.last_version + len(self.appended) + 1
        fields = (
            head.id,
            number,
            day,
            until,
            reason,
            old.version if old else None,
            known,
            recorded_at,
            today,
            late,
        )
        previous = self.appended[-1][0].hash if self.appended else head.last_hash
        return Version(0, *fields, Version(0, *fields, "", content).chained_hash(previous), content)
