"""The stored sheets that cover a period, or the reason why one of its days has no price."""

from bisect import bisect_right
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from sqlalchemy import Connection

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import last_change, storable
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.definition_history import DefinitionHistory, read_definitions
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import TariffRow, tariff_row
from tarifwerk.ledger.versions import Version, latest_by_date, read_versions
from tarifwerk.prices.lookup import in_force_on, version_on
from tarifwerk_tariffs.costs.cuts import Span, cut
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message, Step
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.values.series import DAY


@dataclass(frozen=True)
class Cover:
    spans: list[Span]
    provisional: bool
    may_be_restated: bool  # a later change reaches one of the sheets, and is still to be run or approved

    @cached_property
    def parts(self) -> list[list[Span]]:
        return cut(self.spans)

    @property
    def options(self) -> set[str]:
        return {name for span in self.spans for name in span.definition.options}


class StoredSheets:
    """Of a few hundred tariffs at most, read at once, as the ledger stood at one time."""

    def __init__(self, connection: Connection, ids: Collection[str], known_at: datetime | None) -> None:
        self._connection, self.known_at = connection, known_at
        query = select_fields(TariffRow, tariffs).where(tariffs.c.id.in_([storable(id) for id in ids]))
        self._heads = {row.id: TariffRow(*row) for row in connection.execute(query)}
        self._definitions = DefinitionHistory(read_definitions(connection, self._heads))
        self._versions = read_versions(connection, self._heads)
        self._covers: dict[tuple[str, date, date], Cover | Message] = {}

    def cover(self, tariff: str, first: date, last: date) -> Cover:
        """Raises NotFound for the first day without a price."""
        key = tariff, first, last
        if key not in self._covers:
            try:
                self._covers[key] = self._cover(tariff, first, last)
            except NotFound as missing:
                self._covers[key] = missing.message
        found = self._covers[key]
        if isinstance(found, Message):
            raise NotFound.of(found)
        return found

    def _cover(self, tariff: str, first: date, last: date) -> Cover:
        head = self._heads.get(tariff) or tariff_row(self._connection, tariff)
        dated = self._dated(tariff)
        starts = [version.valid_from for version in dated]
        spans, day = [], first
        while day <= last:
            begun = bisect_right(starts, day)
            version = dated[begun - 1] if begun else None
            if version is None or version.content is None or day > (version.valid_until or day):
                raise self._no_price(tariff, day)
            end = min(last, version.valid_until or last)
            if begun < len(starts):
                end = min(end, starts[begun] - DAY)
            is_latest = not any(later.content for later in dated[begun:])
            if is_latest and not self._is_up_to_date(head, end):
                self._check_still_in_force(version, day, end)
            spans.append(self._span(version, day, end))
            day = end + DAY
        provisional = any(span.definition.status == "provisional" or span.sheet.provisional for span in spans)
        return Cover(spans, provisional, self.known_at is None and (head.review_from or date.max) <= last)

    def _dated(self, tariff: str) -> list[Version]:
        """A suspended date stays, as it ends the sheet before it. A withdrawn one does not."""
        history = self._versions.get(tariff, [])
        if self.known_at:
            moment = timestamp(self.known_at)
            history = [version for version in history if version.recorded_at <= moment]
        return [one for one in latest_by_date(history).values() if one.content or one.reason == "suspension"]

    def _span(self, version: Version, first: date, last: date) -> Span:
        sheet = version.sheet
        compiled = self._definitions.by_digest(version.tariff, sheet.definition)
        if compiled is None:
            raise Refused(
                "the definition of {tariff} version {version} is gone",
                tariff=version.tariff,
                version=version.version,
                next_step=Step("audit"),
            )
        return Span(first, last, compiled.definition, sheet, version.version)

    def _is_up_to_date(self, head: TariffRow, day: date) -> bool:
        return self.known_at is None and head.due_on != AT_ONCE and day < (head.next_on or date.max)

    def _check_still_in_force(self, latest: Version, first: date, last: date) -> None:
        """Only the timeline knows whether a later sheet should have started."""
        timeline = self._facts.timeline(latest.tariff)
        compiled = timeline.definition_on(first)
        doubtful = {first, timeline.next_sheet_date(latest.valid_from, last)}
        if compiled and compiled.definition.valid_until:
            doubtful.add(compiled.definition.valid_until + DAY)
        for day in sorted(filter(None, doubtful)):
            if first <= day <= last and not in_force_on(timeline, latest, day):
                raise self._no_price(latest.tariff, day)

    @cached_property
    def _facts(self) -> Facts:
        known = last_change(self._connection, self.known_at)
        return read_record(self._connection, self._heads).facts(known)

    def _no_price(self, tariff: str, day: date) -> NotFound:
        try:
            version_on(self._connection, tariff, day, self.known_at)
        except NotFound as reason:
            return reason
        return NotFound("{tariff} is suspended on {day}", tariff=tariff, day=day, next_step=Step("status"))
