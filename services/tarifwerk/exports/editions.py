"""A stored version with what a document says about it: its definition, its last day and its successor."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from sqlalchemy import Connection

from tarifwerk.clock import BERLIN
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, original, successor
from tarifwerk.prices.calculations import definition_of
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.notation import YEARS


@dataclass(frozen=True)
class Edition:
    version: Version
    sheet: Sheet
    definition: Definition
    last_day: date | None
    corrects: Version | None
    superseded_by: Version | None  # a correction, or a withdrawal

    @property
    def is_provisional(self) -> bool:
        return self.definition.status == "provisional" or bool(self.sheet.provisional)


class Editions:
    """Of one tariff, as the ledger stands now."""

    def __init__(self, connection: Connection, tariff: str) -> None:
        self._connection = connection
        self.versions = {version.version: version for version in versions_of(connection, tariff)}
        self._starts = [version.valid_from for version in in_force(self.versions.values())]
        self._timeline = read_record(connection, [tariff]).facts().timeline(tariff)
        self._definitions: dict[str, Definition] = {}

    def of(self, version: Version) -> Edition:
        sheet = version.sheet
        if sheet.definition not in self._definitions:
            self._definitions[sheet.definition] = definition_of(self._connection, version)
        return Edition(
            version,
            sheet,
            self._definitions[sheet.definition],
            self.last_day(version.valid_from, version.valid_until),
            # To a customer, a sheet that was issued again after a restore is neither corrected nor replaced.
            self.versions.get(original(self.versions.values(), version).supersedes or 0),
            successor(self.versions.values(), version),
        )

    def last_day(self, first: date, valid_until: date | None) -> date | None:
        """The next sheet's date ends a sheet even while it is unpriced, so no stale price looks valid."""
        due = self._timeline.next_sheet_date(first, valid_until or date(YEARS[-1], 12, 31))
        later = [start for start in (*self._starts, due) if start and start > first]
        ends = [valid_until, *(start - timedelta(days=1) for start in later)]
        return min(filter(None, ends), default=None)


def recorded(version: Version) -> datetime:
    """In German time, to the second."""
    return datetime.fromisoformat(version.recorded_at).astimezone(BERLIN).replace(microsecond=0)
