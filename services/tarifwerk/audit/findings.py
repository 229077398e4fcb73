"""What an audit reports."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Failure:
    tariff: str | None
    version: int | None
    field: str
    message: str

    def __str__(self) -> str:
        place = [self.tariff, self.version and f"version {self.version}", self.field]
        return f"{', '.join(str(part) for part in place if part)}: {self.message}"


@dataclass
class Report:
    checked: int = 0  # versions recomputed
    tariffs: int = 0
    under_review: int = 0  # tariffs whose restatement is still to be run or approved
    failures: list[Failure] = field(default_factory=list)

    def add(self, other: "Report") -> None:
        self.checked += other.checked
        self.tariffs += other.tariffs
        self.under_review += other.under_review
        self.failures += other.failures


def differences(stored: object, expected: object, path: str = "") -> Iterator[tuple[str, str]]:
    """The fields in which two JSON values differ, each with a sentence."""
    if isinstance(stored, dict) and isinstance(expected, dict):
        for key in stored | expected:
            yield from differences(stored.get(key), expected.get(key), f"{path}/{key}" if path else key)
    elif stored != expected:
        yield path, f"stored {_shown(stored)}, recomputed {_shown(expected)}"


def _shown(value: object) -> str:
    return "nothing" if value is None else str(value)[:200]
