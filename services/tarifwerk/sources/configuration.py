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
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.encoding import decode

_MAX_BYTES = 1024 * 1024
_FORM = Message("each source begins with a line like [series.hel]")


@dataclass(frozen=True)
class Configuration:
    file: Path
    sources: dict[str, Source]  # by series
    problem: str | None = None
    is_readable: bool = True


def read_configuration(file: Path) -> Configuration:
    try:
        document = _document(file)
    except Refused as problem:
        return Configuration(file, {}, str(problem), is_readable=False)
    if not isinstance(entries := document.pop("series", {}), dict):
        return Configuration(file, {}, f"{file}: {_FORM}", is_readable=False)
    sources, problems = {}, [f"{file}: unknown key {key[:80]!r}: {_FORM}" for key in document]
    for id, entry in entries.items():
        try:
            sources[id] = _source(id, entry)
        except Refused as refusal:
            problems += [f"{file}, [series.{id[:80]}]: {line}" for line in str(refusal).splitlines()]
    return Configuration(file, sources, "\n".join(problems) or None)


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


def _explained(found: ErrorDetails, kind: type[Source]) -> str:
    """Without the value, which may be a secret."""
    key = ".".join(part for part in found["loc"] if isinstance(part, str))[:80]
    if found["type"] != "extra_forbidden":
        return f"{key}: ".removeprefix(": ") + found["msg"].removeprefix("Value error, ")
    if key in ("token", "username", "password"):
        return f"{key}: keep it in the environment, as TARIFWERK_GENESIS_TOKEN or as ${{NAME}} in a url"
    advice = suggestion(key, kind.model_fields) or f"this source takes {', '.join(kind.model_fields)}"
    return f"unknown key {key!r}: {advice}"
