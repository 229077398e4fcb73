"""The keys of a source in the configuration."""

import os
import re
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from tarifwerk.indices.files.model import DateOrder, DecimalMark
from tarifwerk.sources.addresses import check_url, public_url
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import YEARS
from tarifwerk_tariffs.values.periods import Frequency

_SECONDS = {"s": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}


def _duration(typed: object) -> timedelta:
    if not (found := re.fullmatch(r"([0-9]{1,4}) ?(s|m|min|h|d)", str(typed).strip())):
        raise ValueError(Message('write a duration like "30s", "15m", "6h" or "1d"'))
    return timedelta(seconds=int(found[1]) * _SECONDS[found[2]])


def _not_zero(interval: timedelta) -> timedelta:
    if not interval:
        raise ValueError(Message('the shortest interval is "1s"'))
    return interval


def _one_line(text: str) -> str:
    if re.search("[\0-\x1f]", text):
        raise ValueError(
            Message("it holds a control character: put text with a backslash in 'single quotes'")
        )
    return text.strip()


def _table_code(text: str) -> str:
    if not re.fullmatch(r"[0-9]{5}[0-9A-Za-z-]{1,15}", text):
        raise ValueError(Message('write the code of a table, like "61241-0101"'))
    return text


def _url(text: str) -> str:
    try:
        return check_url(text)
    except Refused as problem:
        raise ValueError(problem.message) from None


Duration = Annotated[timedelta, BeforeValidator(_duration)]
Interval = Annotated[Duration, AfterValidator(_not_zero)]
Text = Annotated[str, Field(min_length=1, max_length=2000), AfterValidator(_one_line)]
Texts = Annotated[
    tuple[Text, ...], BeforeValidator(lambda typed: typed if isinstance(typed, list) else [typed])
]


class _Source(BaseModel):
    """The reading options are those of `import`."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    select: Texts = ()
    unit: Text | None = None
    in_force: bool = False
    frequency: Frequency | None = None
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    every: Interval = timedelta(hours=6)

    @model_validator(mode="after")
    def _has_one_frequency(self) -> Self:
        if self.in_force and self.frequency not in (None, Frequency.IN_FORCE):
            raise ValueError(Message("give in_force or frequency, not both"))
        return self


class GenesisSource(_Source):
    genesis: Annotated[Text, AfterValidator(_table_code)]
    classifying: dict[Text, Text] = Field(default={}, max_length=5)
    start_year: int | None = Field(default=None, ge=YEARS[0], le=YEARS[-1])

    @property
    def description(self) -> str:
        return " ".join(["GENESIS", self.genesis, *map("=".join, self.classifying.items())])


class UrlSource(_Source):
    url: Annotated[Text, AfterValidator(_url)]

    @property
    def description(self) -> str:
        return public_url(self.url)


class FolderSource(_Source):
    folder: Text
    files: Text = "*"
    settle: Duration = timedelta(seconds=5)
    every: Interval = timedelta(minutes=1)

    @property
    def path(self) -> Path:
        try:
            os.fsencode(self.folder)
        except UnicodeEncodeError:  # under an ASCII locale, names on disk are still UTF-8
            return Path(os.fsdecode(self.folder.encode())).expanduser()
        return Path(self.folder).expanduser()

    @property
    def description(self) -> str:
        return f"folder {self.folder}" + ("" if self.files == "*" else f" ({self.files})")


Source = GenesisSource | UrlSource | FolderSource
KINDS: dict[str, type[Source]] = {"genesis": GenesisSource, "url": UrlSource, "folder": FolderSource}
