"""The audit of one tariff. No I/O, so that it serves a ledger and an evidence file alike."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import islice
from typing import NamedTuple

import orjson

from tarifwerk.audit.findings import Failure, differences
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.price_events import price_changed, price_withdrawn
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.versions import Version, content_of
from tarifwerk_tariffs.format.definition import digest
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.notice import is_late
from tarifwerk_tariffs.timeline.sheets import Sheet

_FIELDS_NAMED = 5  # for each version; one wrong input moves every price
_DAY = timedelta(days=1)


class Claim(NamedTuple):
    """How far the ledger says that it has got with the tariff."""

    last_version: int
    last_hash: str
    next_on: date | None
    review_from: date | None


class Range(NamedTuple):
    first: date = date.min
    last: date = date.max


@dataclass
class TariffAudit:
    tariff: str
    source: str
    revised: int  # the last change that could alter a sheet made before it
    facts: Callable[[int], Facts]  # as known after a change
    dates: Range
    checked: int = 0
    failures: list[Failure] = field(default_factory=list)
    # By date: the latest version, with its sheet as recomputed. Stored figures never enter a later check.
    _latest: dict[date, tuple[Version, Sheet | None]] = field(default_factory=dict)

    def run(
        self, versions: Sequence[Version], events: Mapping[int, Outgoing], claim: Claim, known: int
    ) -> "TariffAudit":
        self._check_chain(versions, claim)
        for version in versions:
            sheet = None
            try:
                if self.dates.first <= version.valid_from <= self.dates.last:
                    self.checked += 1
                    sheet = self._recompute(version, events.get(version.position))
                elif version.content:
                    sheet = version.sheet
            except Exception as error:  # altered rows can hold anything
                self._fail(version.version, "content", f"cannot be recomputed: {error!r}")
            self._latest[version.valid_from] = version, sheet
        if not self.failures:
            self._check_timeline(claim, known)
        return self

    def _check_chain(self, versions: Sequence[Version], claim: Claim) -> None:
        hashes = {0: ""} | {version.version: version.hash for version in versions}
        last = max(claim.last_version, *hashes)
        for number in islice((n for n in range(1, last + 1) if n not in hashes), 100):
            self._fail(number, "version", "is missing from the ledger")
        if hashes.get(last, claim.last_hash) != claim.last_hash:
            self._fail(None, "last_hash", "the next version would not be chained to the last")
        for version in versions:
            previous = hashes.get(version.version - 1)
            if previous is not None and version.chained_hash(previous) != version.hash:
                self._fail(version.version, "hash", "does not follow from this version and the one before")

    def _recompute(self, version: Version, event: Outgoing | None) -> Sheet | None:
        day, timeline = version.valid_from, self.facts(version.known).timeline(self.tariff)
        before = self._sheet_before(day)
        sheets, stop = timeline.sheets(after=before, through=day)
        sheet = sheets.pop() if sheets and sheets[-1].valid_from == day else None
        for skipped in sheets:
            self._fail(
                version.version, "valid_from", f"the sheet of {skipped.valid_from} is missing before it"
            )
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
            self._fail(
                version.version, "valid_from", f"{day} gets no sheet: {stop.reason or 'nothing changes then'}"
            )
            return version.sheet
        else:
            expected = expected._replace(reason="suspension" if stop.reason else "withdrawal")
            announced = price_withdrawn(self.source, expected, stop.reason)
        if version == expected or not self._compare(version, _as_json(version), _as_json(expected)):
            self._check_event(version, event, announced)
        return sheet

    def _check_event(self, version: Version, stored: Outgoing | None, expected: Outgoing) -> None:
        if stored is None:
            self._fail(version.version, "event", "is missing from the ledger")
        elif stored != expected:
            found, wanted = (e._asdict() | {"payload": orjson.loads(e.payload)} for e in (stored, expected))
            for event in (found, wanted):
                event["payload"]["data"].pop("why", None)  # a sentence, which a later release may word better
            self._compare(version, {"event": found}, {"event": wanted})

    def _check_timeline(self, claim: Claim, known: int) -> None:
        """Each version was right when it was made. Is the timeline that they leave right today?"""
        standing = {day: pair for day, pair in sorted(self._latest.items()) if pair[1]}
        last = max(standing, default=date.min)
        through = max(last, claim.next_on - _DAY) if claim.next_on else last
        through = min(through, claim.review_from - _DAY if claim.review_from else through, self.dates.last)
        is_fresh = self.dates == Range() and all(
            version.known >= self.revised for version, _ in standing.values()
        )
        after = standing[last][1] if standing and is_fresh else None
        sheets, _ = self.facts(known).timeline(self.tariff).sheets(after=after, through=through)
        computed = {sheet.valid_from: sheet for sheet in sheets}
        for day in sorted(computed.keys() | (() if after else standing.keys())):
            if not self.dates.first <= day <= through:
                continue
            if day not in standing:
                self._fail(None, "version", f"the sheet of {day} is missing from the ledger")
            elif computed.get(day) != standing[day][1]:
                self._fail(
                    standing[day][0].version, "content", "is outdated by a later change, and not restated"
                )

    def _sheet_before(self, day: date) -> Sheet | None:
        earlier = [then for then, (_, sheet) in self._latest.items() if sheet and then < day]
        return self._latest[max(earlier)][1] if earlier else None

    def _compare(self, version: Version, stored: object, expected: object) -> bool:
        found = sorted(differences(stored, expected), key=lambda pair: not pair[0].startswith("inputs"))
        for path, message in found[:_FIELDS_NAMED]:
            self._fail(version.version, path, message)
        return bool(found)

    def _fail(self, version: int | None, field: str, message: str) -> None:
        self.failures.append(Failure(self.tariff, version, field, message))


def altered_definitions(record: Record, tariffs: Collection[str]) -> list[Failure]:
    return [
        Failure(row.tariff, None, "definition", f"the one from {row.valid_from} does not match its digest")
        for row in record.definitions
        if row.tariff in tariffs and row.digest != (row.content and digest(row.content))
    ]


def _as_json(version: Version) -> dict[str, object]:
    fields = version._asdict()
    content: dict[str, object] = orjson.loads(fields.pop("content") or "{}")
    return fields | content
