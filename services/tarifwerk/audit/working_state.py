"""Recomputes a tariff's working state, which decides what `show` and `status` answer and what is repriced."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from tarifwerk.audit import notes
from tarifwerk.audit.comparing import differences
from tarifwerk.audit.findings import Failure, Note, Report
from tarifwerk.audit.progress import Progress, PublishedTimeline
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.definition_history import DefinitionRow
from tarifwerk.ledger.enrolment import links_of
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.versions import Version, repriced, version_columns
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.messages import Message

Row = dict[str, Any]


class StoredState(NamedTuple):
    row: Row  # of `tariffs`
    links: list[Row]  # of `dependencies`


@dataclass
class WorkingState:
    """A tariff's working state as it follows from the record."""

    record: Record
    definitions: Sequence[DefinitionRow]  # its own
    versions: Sequence[Version]
    published: PublishedTimeline
    has_todays_rules: bool  # whether they have made a version of it

    @property
    def tariff(self) -> str:
        return self.published.tariff

    def check(self, stored: StoredState) -> Report:
        progress = Progress(*(stored.row[name] for name in Progress._fields))
        report = self._check_marked(progress) if progress.due_on == AT_ONCE else self._check_settled(progress)
        report.failures += self._differing(stored.row, self._summary())
        report.failures += self._differing(
            _by_source(stored.links), _by_source(self._links()), "dependencies"
        )
        if not report.failures:
            report.notes += self._still_to_do(progress)
        report.under_review = int(bool(self.versions) and progress.review_from not in (None, date.min))
        return report

    def rebuilt(self) -> StoredState:
        progress = self.published.rebuilt(self.record.known, self._last_priced)
        return StoredState({"id": self.tariff} | self._summary() | progress._asdict(), self._links())

    def _check_settled(self, stored: Progress) -> Report:
        expected, failures = self.published.progress_like(stored, self.record.known)
        report = Report(failures=failures)
        if stored.reason and expected.reason and stored.reason != expected.reason:
            # No failure: the release that wrote it may have worded it otherwise.
            report.notes.append(notes.other_wording(self.tariff, stored.reason, expected.reason))
            expected = expected._replace(reason=stored.reason)
        report.failures += self._differing(stored._asdict(), expected._asdict())
        return report

    def _check_marked(self, stored: Progress) -> Report:
        """A mark excuses the dates from it on. The rest of the row is as some earlier run left it."""
        failures = self.published.wrong_before(stored.review_from, stored.next_on, self.record.known)
        is_new = not repriced(self.versions) and stored[2:] == ("current", None, None, None)
        is_just_upgraded = stored.review_from == date.min and not self.has_todays_rules
        if failures or is_new or is_just_upgraded:
            return Report(failures=failures)
        failures = self._unlike_a_run(stored, self._last_priced)
        if failures:
            since = (id for id in self.record.change_ids() if id > self._last_priced)
            if any(not self._unlike_a_run(stored, known) for known in sorted(since, reverse=True)):
                return Report()
        return Report(failures=failures)

    def _unlike_a_run(self, stored: Progress, known: int) -> list[Failure]:
        expected, failures = self.published.progress_like(stored, known)
        left = {"state": expected.state, "next_on": expected.next_on, "figures": expected.figures}
        if not (stored.reason and expected.reason):
            left["reason"] = expected.reason
        return failures + self._differing(stored._asdict(), left)

    def _still_to_do(self, progress: Progress) -> Iterator[Note]:
        is_marked, day, today = progress.due_on == AT_ONCE, progress.next_on, self.published.today
        if is_marked or (progress.review_from and not self.published.is_disputed):
            yield notes.pending(self.tariff, progress.review_from if self.versions else None)
        if progress.due_on and progress.due_on < today:
            yield from notes.overdue(self.published, day, self.record.known)
        elif progress.reason and day and self.published.last_day < day < today:
            yield notes.waiting(self.tariff, day, today, progress.reason)

    def _summary(self) -> Row:
        """The columns that only repeat the record."""
        # A tariff whose definitions are all withdrawn keeps the name that it last had.
        changes = sorted({row.change for row in self.definitions}, reverse=True)
        latest = next(own[-1] for own in map(self._definitions_after, changes) if own).definition
        return {
            "name": storable(latest.name),
            "kind": latest.kind,
            "family": self.record.history.family(self.tariff, self.record.known),
            **version_columns(self.versions),
        }

    def _links(self) -> list[Row]:
        return list(links_of(self.tariff, self._definitions_after(self.record.known)))

    def _definitions_after(self, known: int) -> list[CompiledDefinition]:
        latest = {row.valid_from: row for row in self.definitions if row.change <= known}
        return [compiled for _, row in sorted(latest.items()) if (compiled := self.record.compiled(row))]

    @property
    def _last_priced(self) -> int:
        """The last change that a repricer is known to have seen."""
        made = repriced(self.versions)
        return made[-1].known if made else min(row.change for row in self.definitions)

    def _differing(self, stored: Row, expected: Row, path: str = "") -> list[Failure]:
        compared = stored if path else {name: stored[name] for name in expected}
        if compared == expected:
            return []
        return [
            Failure(self.tariff, None, *found, "rebuild") for found in differences(compared, expected, path)
        ]


def missing_row(tariff: str) -> Failure:
    return Failure(tariff, None, "tariff", Message("is missing from the list of tariffs"), "rebuild")


def _by_source(links: Sequence[Row]) -> Row:
    return {f"{link['kind']} {link['source']}": "watched" if link["watched"] else "read" for link in links}
