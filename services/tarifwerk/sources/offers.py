"""What a source delivers."""

import hashlib
from dataclasses import dataclass, field
from datetime import timedelta

from tarifwerk.indices.files import FileSeries, ReadOptions, read_series
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message


@dataclass(frozen=True)
class Offer:
    """The series in one file or reply."""

    series: FileSeries
    source: str
    sha256: str
    may_be_outdated: bool = False  # a newer file could not be read, and may say otherwise


@dataclass
class Delivery:
    offers: list[Offer] = field(default_factory=list)  # the newest first
    problems: list[Message] = field(default_factory=list)
    unfinished: list[str] = field(default_factory=list)  # files that may still be written to
    wait: timedelta = timedelta()  # that the server asks for


class Unanswered(Refused):
    """The server gave no file, and may have asked for a pause."""

    wait = timedelta()

    def after(self, wait: timedelta) -> "Unanswered":
        self.wait = wait
        return self


def read_offer(content: bytes, source: str, select: tuple[str, ...], options: ReadOptions) -> Offer:
    return Offer(read_series(content, source, select, options), source, hashlib.sha256(content).hexdigest())
