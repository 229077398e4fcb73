"""Recomputes one tariff's versions and events. No I/O, so that it serves a ledger and an evidence file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

import orjson

from tarifwerk.audit.comparing import Difference, differences, event_differences, odd_spelling
from tarifwerk.audit.damage import as_finding
from tarifwerk.audit.findings import Failure, Range
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.price_events import price_changed, price_withdrawn
from tarifwerk.ledger.versions import Version, content_of
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.notice import is_late
from tarifwerk_tariffs.timeline.sheets import Sheet

_FIELDS_NAMED = 5  # for each version; one wrong input moves every price

Standing = dict[date, tuple[Version, Sheet]]  # the versions in force, in the order of their dates


@dataclass
class VersionAudit:
    tariff: str
    source: str
    facts: Callable[[int], Facts]  # as known after a change
    dates: Range
    checked: int = 0
    failures: list[Failure] = field(default_factory=list)
    # By date: the latest version, with its sheet as recomputed. Stored figures never enter a later check.
    _latest: dict[date, tuple[Version, Sheet | None]] = field(default_factory=dict)

    def run(self, versions: Sequence[Version], events: Mapping[int, Outgoing]) -> "VersionAudit":
        for version in versions:
            sheet = None
            with as_finding(self.failures, self.tariff, version.version, "content"):
                if self.dates.includes(version.valid_from):
                    self.checked += 1
                    sheet = self._recompute(version, events.get(version.position))
                elif version.content:
                    sheet = version.sheet
            self._latest[version.valid_from] = version, sheet
        return self

    @property
    def standing(self) -> Standing:
        return {day: (version, sheet) for day, (version, sheet) in sorted(self._latest.items()) if sheet}

    def _recompute(self, version: Version, event: Outgoing | None) -> Sheet | None:
        day, timeline = version.valid_from, self.facts(version.known).timeline(self.tariff)
        before = self._sheet_before(day)
        sheets, stop = timeline.sheets(after=before, through=day)
        sheet = sheets.pop() if sheets and sheets[-1].valid_from == day else None
        for skipped in sheets:
            missing = Message("the sheet of {day} is missing before it", day=skipped.valid_from)
            self._fail(version, "valid_from", missing)
            before = skipped
        old, old_sheet = self._latest.get(day, (None, None))
        expected = version._replace(supersedes=old.version if old else None)
        if sheet and (compiled := timeline.definition_on(day)):
            definition = compiled.definition
            expected = expected._replace(
                valid_until=definition.valid_until,
                reason="correction" if old else sheet.cause,
                late=is_late(definition.notice, sheet, version.published_on),
                content=content_of(sheet),
            )
            announced = price_changed(self.source, expected, definition, sheet, old_sheet or before)
        elif version.content:
            why = stop.reason or Message("nothing changes then")
            self._fail(version, "valid_from", Message("{day} gets no sheet: {why}", day=day, why=why))
            return version.sheet
        elif old is None or stop.state not in ("current", "blocked"):
            self._fail(version, "content", Message("withdraws the sheet of {day} without cause", day=day))
            return None
        else:
            reason = "suspension" if stop.reason else "withdrawal"
            expected = expected._replace(reason=reason, valid_until=None, late=False, content=None)
            announced = price_withdrawn(self.source, expected, stop.reason)
        if version == expected or not self._report(version, _version_differences(version, expected)):
            self._check_event(version, event, announced)
        if old and old.content == version.content and (version.content or old.reason == version.reason):
            self._fail(version, "content", Message("only repeats version {old}", old=old.version))
        return sheet

    def _check_event(self, version: Version, stored: Outgoing | None, expected: Outgoing) -> None:
        if stored is None:
            self._fail(version, "event", Message("is missing from the ledger"))
        elif stored != expected:
            self._report(version, event_differences(stored, expected))

    def _sheet_before(self, day: date) -> Sheet | None:
        earlier = [then for then, (_, sheet) in self._latest.items() if sheet and then < day]
        return self._latest[max(earlier)][1] if earlier else None

    def _report(self, version: Version, found: Iterable[Difference]) -> bool:
        causes_first = sorted(found, key=lambda difference: not difference[0].startswith("inputs"))
        for path, message in causes_first[:_FIELDS_NAMED]:
            self._fail(version, path, message)
        return bool(causes_first)

    def _fail(self, version: Version, field: str, message: Message) -> None:
        self.failures.append(Failure(self.tariff, version.version, field, message))


def _version_differences(stored: Version, expected: Version) -> Iterable[Difference]:
    yield from differences(stored._replace(content=None)._asdict(), expected._replace(content=None)._asdict())
    if stored.content:
        yield from odd_spelling(stored.content, "content")
    yield from differences(orjson.loads(stored.content or "{}"), orjson.loads(expected.content or "{}"))
