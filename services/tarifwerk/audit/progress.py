"""Each version was right when it was made. Is the timeline that they leave right, and how far has it got?"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from tarifwerk.audit.findings import ALL_DATES, Failure, Range
from tarifwerk.audit.versions import Standing
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline

_DAY = timedelta(days=1)
_HORIZON = timedelta(days=3660)  # dates that change nothing can go on for ever


class Progress(NamedTuple):
    """The columns of a tariff's row that a repricer works out."""

    due_on: date | None
    review_from: date | None
    state: str
    next_on: date | None
    reason: str | None
    figures: str | None


@dataclass
class PublishedTimeline:
    tariff: str
    standing: Standing
    facts: Callable[[int], Facts]  # as known after a change
    revised: int  # the last change that could alter a sheet made before it
    dates: Range
    today: date
    is_disputed: bool = False  # whether today's rules give other figures for a version in force

    @property
    def last_day(self) -> date:
        return max(self.standing, default=date.min)

    def timeline(self, known: int) -> Timeline:
        return self.facts(known).timeline(self.tariff)

    def progress_like(self, stored: Progress, known: int) -> tuple[Progress, list[Failure]]:
        """What a repricer leaves that goes as far as the row says. The day of its run is not recorded."""
        through = max(self.last_day, self.timeline(known).released_through)
        if stored.next_on:
            through = max(
                through, _day_before(stored.next_on) if stored.state == "current" else stored.next_on
            )
        sheets, stop = self._walk(known, through)
        if stored.next_on is None and stop.state == "current" and stop.on:
            stop = Stop("current", self.timeline(known).next_sheet_date(self.last_day, self.today + _HORIZON))
        wrong = self._wrong_days(sheets, _settled_through(stop), stop, known)
        return self._progress(stop, known), list(self._failures(wrong))

    def wrong_before(self, review_from: date | None, next_on: date | None, known: int) -> list[Failure]:
        """While a change waits for a repricer, only the dates before its mark must be right."""
        through = max(self.last_day, _day_before(next_on or date.min))
        through = min(through, _day_before(review_from) if review_from else through)
        sheets, stop = self._walk(known, through)
        return list(self._failures(self._wrong_days(sheets, through, stop, known)))

    def rebuilt(self, known: int, last_priced: int) -> Progress:
        """From the record alone. What a version would have to change is left to the next run."""
        progress, wrong = self._progress_today(known)
        day = progress.next_on if progress.state == "current" else None
        if day and day <= self.timeline(known).released_through:
            wrong.append(day)  # released, and not yet made
        if not wrong:
            return progress
        progress, _ = self._progress_today(last_priced)
        return progress._replace(due_on=AT_ONCE, review_from=min(wrong))

    def _progress_today(self, known: int) -> tuple[Progress, list[date]]:
        sheets, stop = self.timeline(known).sheets(self.today, through=self.last_day)
        if unpublished := [sheet.valid_from for sheet in sheets if sheet.valid_from > self.last_day]:
            stop = Stop("current", unpublished[0])
        published = [sheet for sheet in sheets if sheet.valid_from <= self.last_day]
        return self._progress(stop, known), self._wrong_days(published, _settled_through(stop), stop, known)

    def _walk(self, known: int, through: date) -> tuple[list[Sheet], Stop]:
        """Sheets that no change can have outdated were recomputed with their versions, and are reused."""
        revised = min(self.revised, known)
        is_fresh = (
            self.dates == ALL_DATES
            and not self.is_disputed
            and all(
                version.known >= revised and sheet.rules == RULES for version, sheet in self.standing.values()
            )
        )
        kept = [sheet for _, sheet in self.standing.values()] if is_fresh else []
        more, stop = self.timeline(known).sheets(after=kept[-1] if kept else None, through=through)
        return kept + more, stop

    def _wrong_days(self, sheets: Iterable[Sheet], through: date, stop: Stop, known: int) -> list[date]:
        computed = {sheet.valid_from: sheet for sheet in sheets}
        days = sorted(day for day in computed.keys() | self.standing.keys() if day <= through)
        wrong = [
            day for day in days if self.dates.includes(day) and not self._is_published(day, computed.get(day))
        ]
        return [day for day in wrong if not self._stands_while_blocked(day, stop, known)]

    def _is_published(self, day: date, sheet: Sheet | None) -> bool:
        if sheet is None or day not in self.standing:
            return False
        version, recomputed = self.standing[day]
        if recomputed == sheet:
            return True
        stored = version.sheet
        return (
            stored.rules < RULES
            and stored.definition == sheet.definition
            and stored.charges_the_same_as(sheet)
        )

    def _stands_while_blocked(self, day: date, stop: Stop, known: int) -> bool:
        """An upgrade by itself suspends no price."""
        published = self.timeline(known).publications
        is_blocked = stop.state == "blocked" and stop.on is not None and stop.on <= day
        return is_blocked and published is not None and published.is_disputed(day)

    def _failures(self, days: Iterable[date]) -> Iterator[Failure]:
        for day in days:
            if day in self.standing:
                message = Message("is outdated by a later change: its restatement was removed or never made")
                yield Failure(self.tariff, self.standing[day][0].version, "content", message, "rebuild")
            else:
                message = Message("the sheet of {day} is missing from the ledger", day=day)
                yield Failure(self.tariff, None, "version", message, "rebuild")

    def _progress(self, stop: Stop, known: int) -> Progress:
        is_restatement = stop.state != "current" and stop.on is not None and stop.on <= self.last_day
        return Progress(
            due_on=self.timeline(known).due_on(stop.on) if stop.state == "current" and stop.on else None,
            review_from=stop.on if is_restatement else None,
            state=stop.state,
            next_on=stop.on,
            reason=stop.reason,
            figures=fingerprint(stop.proposal) if stop.proposal else None,
        )


def _settled_through(stop: Stop) -> date:
    """Published sheets stand while their restatement waits for a decision."""
    return _day_before(stop.on) if _waits_for_decision(stop) and stop.on else date.max


def _waits_for_decision(stop: Stop) -> bool:
    return stop.state in ("held", "rejected")


def _day_before(day: date) -> date:
    return day - _DAY if day > date.min else day
