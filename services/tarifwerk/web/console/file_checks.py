"""A tariff file that someone is writing, with what is wrong at which of its lines."""

from dataclasses import dataclass
from typing import Literal

from tarifwerk_tariffs.checking import check
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import TariffFile, read_tariff_file
from tarifwerk_tariffs.messages import Message

Level = Literal["error", "warning", "note"]
_LINES_ABOVE = 1


@dataclass(frozen=True)
class Finding:
    level: Level
    line: int | None
    place: str | None  # its key, such as components.arbeitspreis.unit
    message: Message
    excerpt: dict[int, str]  # the line and those just above it, by number


@dataclass(frozen=True)
class CheckedFile:
    file: TariffFile | None  # None if it has errors
    findings: list[Finding]
    figures: int  # of its worked examples, recomputed and found right


def checked_file(text: str, name: str) -> CheckedFile:
    lines = dict(enumerate(text.split("\n"), 1))
    try:
        file = read_tariff_file(text.encode(), name)
    except Refused as problems:
        return CheckedFile(None, [_finding("error", one, lines) for one in problems.listed], 0)
    report = check(file)
    by_level: dict[Level, list[Message]] = {
        "error": report.errors,
        "warning": report.warnings,
        "note": report.notes,
    }
    findings = [_finding(level, one, lines) for level, messages in by_level.items() for one in messages]
    return CheckedFile(None if report.errors else file, findings, report.figures)


def _finding(level: Level, located: Message, lines: dict[int, str]) -> Finding:
    line, problem = located.facts.get("line"), located.facts.get("problem")
    if not isinstance(line, int) or not isinstance(problem, Message):
        return Finding(level, None, None, located, {})
    excerpt = {number: lines[number] for number in range(line - _LINES_ABOVE, line + 1) if number in lines}
    return Finding(level, line, str(located.facts.get("place", "")), problem, excerpt)
