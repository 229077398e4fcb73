"""Reads sources.toml. A mistake in one source leaves the others working."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tarifwerk.sources.model import KINDS, Source
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.format.formula_rules import suggestion
from tarifwerk_tariffs.messages import Lines, Message
from tarifwerk_tariffs.values.encoding import decode

_MAX_BYTES = 1024 * 1024
_FORM = Message("each source begins with a line like [series.hel]")


@dataclass(frozen=True)
class Configuration:
    file: Path
    sources: dict[str, Source]  # by series
    problem: Message | None = None
    is_readable: bool = True

    def is_same_as(self, other: "Configuration | None") -> bool:
        if other is None:
            return False
        return (self.file, self.sources, str(self.problem)) == (other.file, other.sources, str(other.problem))


def read_configuration(file: Path) -> Configuration:
    try:
        document = _document(file)
    except Refused as problem:
        return Configuration(file, {}, problem.message, is_readable=False)
    if not isinstance(entries := document.pop("series", {}), dict):
        return Configuration(
            file, {}, Message("{file}: {problem}", file=file, problem=_FORM), is_readable=False
        )
    sources = {}
    problems = [
        Message("{file}: unknown key {key!r}: {advice}", file=file, key=key[:80], advice=_FORM)
        for key in document
    ]
    for id, entry in entries.items():
        try:
            sources[id] = _source(id, entry)
        except Refused as refusal:
            problems += [
                Message("{file}, [series.{id}]: {problem}", file=file, id=id[:80], problem=one)
                for one in refusal.listed
            ]
    return Configuration(file, sources, Message("{problems}", problems=Lines(problems)) if problems else None)


def _document(file: Path) -> dict[str, Any]:
    try:
        with file.open("rb") as opened:
            content = opened.read(_MAX_BYTES + 1)
    except OSError as error:
        raise Refused(
            "{file}: {cause}. Check the file and TARIFWERK_SOURCES.", file=file, cause=error.strerror
        ) from None
    if len(content) > _MAX_BYTES:
        raise Refused("{file} is larger than the limit of 1 MB. Check that it is the right file.", file=file)
    try:
        return tomllib.loads(decode(content, str(file)))
    except (ValueError, RecursionError) as error:
        raise Refused(
            '{file}: {error}. Name each series and key once, and put text in "straight quotes", a '
            "Windows path in 'single' ones.",
            file=file,
            error=error,
        ) from None


def _source(id: str, entry: object) -> Source:
    if not re.fullmatch(ID_PATTERN, id):
        raise Refused("this is no series id: use up to 80 lower-case letters, digits and hyphens")
    if not isinstance(entry, dict):
        raise Refused.of(_FORM)
    if len(kinds := [KINDS[key] for key in entry if key in KINDS]) != 1:
        raise Refused("give exactly one of genesis, url and folder")
    try:
        return kinds[0].model_validate(entry)
    except ValidationError as error:
        raise Refused.of_all(_explained(found, kinds[0]) for found in error.errors()) from None


def _explained(found: ErrorDetails, kind: type[Source]) -> Message:
    """Without the value, which may be a secret."""
    key = ".".join(part for part in found["loc"] if isinstance(part, str))[:80]
    if found["type"] != "extra_forbidden":
        error = found.get("ctx", {}).get("error")
        cause = error.args[0] if error else Message("{text}", text=found["msg"])
        return Message("{key}: {problem}", key=key, problem=cause) if key else cause
    if key in ("token", "username", "password"):
        return Message(
            "{key}: keep it in the environment, as TARIFWERK_GENESIS_TOKEN or as ${{NAME}} in a url", key=key
        )
    all_keys = Message("this source takes {keys}", keys=list(kind.model_fields))
    return Message(
        "unknown key {key!r}: {advice}", key=key, advice=suggestion(key, kind.model_fields) or all_keys
    )
