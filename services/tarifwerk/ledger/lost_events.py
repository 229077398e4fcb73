"""What others remember of the price events that a restore has lost: the bus, or an operator's files."""

import io
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Annotated

import orjson
from pydantic import BaseModel, Field

from tarifwerk.ledger.price_events import PRICE_CHANGED, PRICE_WITHDRAWN
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.values.encoding import decode

_HIGHEST_VERSION = 2**31 - 10**6  # leaves room for the versions that must outrank it


class _Version(BaseModel):
    tariff: Annotated[str, Field(pattern=r"^[a-z0-9-]{1,200}$")]
    version: Annotated[int, Field(ge=1, le=_HIGHEST_VERSION)]
    valid_from: date


class _Event(BaseModel):
    source: str
    data: _Version


@dataclass
class Remembered:
    """It may hold what the ledger has too: every date of the ledger is reissued anyway."""

    dates: defaultdict[str, set[date]] = field(default_factory=lambda: defaultdict(set))  # by tariff
    highest_version: int = 0

    def add_from_bus(self, source: str, payloads: Iterable[bytes]) -> None:
        """Anyone may have written to the stream, so what is no price event of this ledger is passed over."""
        for payload in payloads:
            with suppress(ValueError):
                event = _price_event(payload)
                if event and event.source == source:
                    self._add(event.data)

    def add_from_file(self, source: str, file: Path) -> None:
        text = decode(file.read_bytes(), str(file))
        for number, line in enumerate(io.StringIO(text, newline=None), 1):
            try:
                event = _price_event(line) if line.strip() else None
            except ValueError:
                raise Refused(
                    "{file}:{line}: this is no whole event: the file needs one a line, in JSON",
                    next_step=Step("events", json=True),
                    file=file,
                    line=number,
                ) from None
            if event and event.source != source:
                raise Refused(
                    "{file}:{line}: this event is from the ledger {other}, and the backup is of {source}",
                    file=file,
                    line=number,
                    other=event.source[:100],
                    source=source,
                )
            if event:
                self._add(event.data)

    def dates_as_json(self) -> str:
        return orjson.dumps({tariff: sorted(days) for tariff, days in sorted(self.dates.items())}).decode()

    def add_from_json(self, dates: str) -> None:
        for tariff, days in orjson.loads(dates).items():
            self.dates[tariff].update(map(date.fromisoformat, days))

    def _add(self, version: _Version) -> None:
        self.dates[version.tariff].add(version.valid_from)
        self.highest_version = max(self.highest_version, version.version)


def _price_event(payload: bytes | str) -> _Event | None:
    """None for an event of another type. Raises ValueError for what is no event."""
    fields = orjson.loads(payload)
    if not isinstance(fields, dict) or "type" not in fields:
        raise ValueError("no event")
    return _Event.model_validate(fields) if fields["type"] in (PRICE_CHANGED, PRICE_WITHDRAWN) else None
