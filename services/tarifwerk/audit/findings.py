"""What an audit reports."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from tarifwerk_tariffs.messages import Message

# The record can only be restored from a backup. Working state can be rebuilt from the record.
# A seal that is newer than a restored backup cannot hold, so an earlier one must be used.
Remedy = Literal["restore", "rebuild", "earlier-seal"]


class Range(NamedTuple):
    """The dates of the versions to recompute."""

    first: date = date.min
    last: date = date.max

    def includes(self, day: date) -> bool:
        return self.first <= day <= self.last


ALL_DATES = Range()


@dataclass(frozen=True)
class Failure:
    tariff: str | None
    version: int | None
    field: str
    message: Message
    remedy: Remedy = "restore"

    def __str__(self) -> str:
        place = [self.tariff, self.version and f"version {self.version}", self.field]
        return f"{', '.join(str(part) for part in place if part)}: {self.message}"


@dataclass(frozen=True)
class Note:
    """Something that an honest ledger can hold, and that its reader should know."""

    tariff: str
    kind: Literal["overdue", "pending", "wording", "clock", "policy"]
    message: Message


@dataclass(frozen=True)
class Divergence:
    """A version by the pricing rules of an earlier release, for which today's give other figures."""

    tariff: str
    version: int
    valid_from: date  # of the other figures
    rules: int
    in_force: bool
    message: Message


@dataclass
class Report:
    checked: int = 0  # versions recomputed
    tariffs: int = 0
    under_review: int = 0  # tariffs whose restatement is still to be run or approved
    failures: list[Failure] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    earlier_rules: list[Divergence] = field(default_factory=list)
    index_events: int = 0  # recomputed
    seal: str | None = None  # the one that the ledger was checked against
    of_evidence: bool = False
    is_partial: bool = False  # narrowed to a tariff or to some dates

    @property
    def is_waiting(self) -> bool:
        return any(found.in_force for found in self.earlier_rules)

    def add(self, other: "Report") -> None:
        self.checked += other.checked
        self.tariffs += other.tariffs
        self.under_review += other.under_review
        self.failures += other.failures
        self.notes += other.notes
        self.earlier_rules += other.earlier_rules
        self.index_events += other.index_events
