"""The difference between one tariff's timeline and its versions. No I/O."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from tarifwerk.ledger.lateness import is_late_version
from tarifwerk.ledger.outbox import Outgoing, alert
from tarifwerk.ledger.price_events import price_changed, price_withdrawn
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import Version, content_of, in_force, latest_by_date, repriced, same_content
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.upgrade import Publications
from tarifwerk_tariffs.timeline.walk import Stop, Timeline


class Batch(NamedTuple):
    """What the versions of one batch share."""

    source: str
    known: int
    recorded_at: str
    today: date
    highest_lost_version: int  # by a restore; new versions get higher numbers


@dataclass
class Reconciliation:
    head: TariffRow  # as it was read
    batch: Batch
    appended: list[tuple[Version, Outgoing]] = field(default_factory=list)
    stop: Stop = field(default_factory=lambda: Stop("current", None))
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
        sheets, self.stop = timeline.sheets(self.batch.today, after=before, through=through)
        computed = {sheet.valid_from: sheet for sheet in sheets}
        recorded = {day: version for day, version in latest_by_date(history).items() if day > since}
        published = timeline.publications or Publications()
        for day in sorted(computed.keys() | recorded.keys()):
            sheet, old = computed.get(day), recorded.get(day)
            if sheet is None:
                self._retire(recorded[day], is_disputed=published.is_disputed(day))
            elif old and published.stands_for(sheet):
                before = old.sheet
            else:
                self._publish(timeline, sheet, before, [v for v in history if v.valid_from == day])
                before = sheet
        if self.stop.state == "current" and self.stop.on:
            self.due_on = timeline.due_on(self.stop.on)
        return self

    def blocked_by(self, why: Message) -> "Reconciliation":
        self.appended, self.review_from = [], self.head.review_from
        self.stop = Stop("blocked", self.head.next_on, why)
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
        source, details = self.batch.source, {"family": head.family, "missing": stop.missing}
        if stop.state == "held":
            return [alert(source, "tarifwerk.tariff.held.v1", head.id, message, stop.on, details)]
        return [alert(source, "tarifwerk.tariff.blocked.v1", head.id, message, stop.on, details)]

    def _publish(
        self, timeline: Timeline, sheet: Sheet, before: Sheet | None, earlier: list[Version]
    ) -> None:
        """`earlier` are the versions of the sheet's date."""
        content, old = content_of(sheet), earlier[-1] if earlier else None
        if old and same_content(old.content, content):
            return
        definition = timeline.lineage.last_begun(sheet.valid_from).definition
        last_priced = next((version for version in reversed(earlier) if version.content), None)
        version = self._next(
            valid_from=sheet.valid_from,
            reason="correction" if repriced(earlier) else sheet.cause,
            old=old,
            valid_until=definition.valid_until,
            late=is_late_version(definition.notice, sheet, self.batch.today, last_priced),
            content=content,
        )
        compared = old.sheet if old and old.content else before
        event = price_changed(self.batch.source, version, definition, sheet, compared, short=True)
        self.appended.append((version, event))

    def _retire(self, old: Version, *, is_disputed: bool) -> None:
        """The date has a version, and the timeline gives it no sheet."""
        stop = self.stop
        if old.reason == "withdrawal":
            return
        if old.valid_from < (stop.on or date.max):
            reason, blocked_by = "withdrawal", None
        elif old.content is None:
            return
        elif stop.state == "blocked" and not is_disputed:
            reason, blocked_by = "suspension", stop.reason
        else:
            self.review_from = stop.on  # it stands until its restatement is approved
            return
        version = self._next(valid_from=old.valid_from, reason=reason, old=old)
        event = price_withdrawn(self.batch.source, version, blocked_by, self.head.family)
        self.appended.append((version, event))

    def _next(
        self,
        *,
        valid_from: date,
        reason: str,
        old: Version | None,
        valid_until: date | None = None,
        late: bool = False,
        content: str | None = None,
    ) -> Version:
        version = Version(
            position=0,  # known once its event is stored
            tariff=self.head.id,
            version=max(self.head.last_version, self.batch.highest_lost_version) + len(self.appended) + 1,
            valid_from=valid_from,
            valid_until=valid_until,
            reason=reason,
            supersedes=old.version if old else None,
            known=self.batch.known,
            recorded_at=self.batch.recorded_at,
            published_on=self.batch.today,
            late=late,
            hash="",
            content=content,
        )
        previous = self.appended[-1][0].hash if self.appended else self.head.last_hash
        return version._replace(hash=version.chained_hash(previous))
