"""What a source delivers."""

import hashlib
from dataclasses import dataclass, field

from tarifwerk.indices.files import FileSeries, ReadOptions, read_series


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
    problems: list[str] = field(default_factory=list)
    unfinished: list[str] = field(default_factory=list)  # files that may still be written to


def read_offer(content: bytes, source: str, select: tuple[str, ...], options: ReadOptions) -> Offer:
    return Offer(read_series(content, source, select, options), source, hashlib.sha256(content).hexdigest())
