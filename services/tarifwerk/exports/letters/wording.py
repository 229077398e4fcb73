"""The letters' sentences. A user's own replace those of wording.toml one by one, and stay plain text."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files

from sqlalchemy import Connection

from tarifwerk.ledger.stationery import read_part, replace_part
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Step

MAX_BYTES = 100_000
EVERYWHERE = ("name", "tarif", "datum", "absender")

_REQUIRED_BY_LAW = ("cause.fuel_share", "gas.termination")
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_UNBROKEN = re.compile(r"(?<=§) |(?<=Abs\.) |(?<=\d) (?=%)")


class Wording:
    def __init__(self, own: bytes | None = None) -> None:
        self.own = _own_texts(own) if own else {}
        self._texts = {
            key: _UNBROKEN.sub("\xa0", text) for key, text in (built_in_texts() | self.own).items()
        }

    def text(self, key: str, facts: Mapping[str, str]) -> str:
        return _PLACEHOLDER.sub(lambda found: facts[found[1]], self._texts[key])


def built_in_wording() -> bytes:
    return files(__package__).joinpath("wording.toml").read_bytes()


def wording_file(connection: Connection) -> bytes:
    """The user's own, else the built-in one to start from."""
    return read_part(connection, "wording") or built_in_wording()


def set_wording(connection: Connection, content: bytes | None) -> None:
    """None goes back to the built-in one."""
    if content:
        _own_texts(content)  # refuses a faulty one
    replace_part(connection, "wording", _decoded(content).encode() if content else None)


def set_texts(connection: Connection, texts: Mapping[str, str]) -> None:
    """By keys such as `frame.closing`. Only those that differ from the built-in ones are kept."""
    if faults := [fault for key, text in texts.items() for fault in _faults(key, text)]:
        raise Refused.of_all(faults)
    own = {key: text for key, text in texts.items() if text != built_in_texts()[key]}
    # A JSON string is also a string of TOML.
    lines = [f"{key} = {json.dumps(text, ensure_ascii=False)}\n" for key, text in own.items()]
    set_wording(connection, "".join(lines).encode())


def stored_wording(connection: Connection) -> Wording:
    return Wording(read_part(connection, "wording"))


@cache
def built_in_texts() -> dict[str, str]:
    sections = tomllib.loads(built_in_wording().decode())
    return {f"{section}.{key}": text for section in sections for key, text in sections[section].items()}


def _decoded(content: bytes) -> str:
    """As Windows editors save it, too."""
    if len(content) > MAX_BYTES:
        raise Refused("the wording is larger than {most} kB", most=MAX_BYTES // 1000)
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _own_texts(content: bytes) -> dict[str, str]:
    try:
        sections = tomllib.loads(_decoded(content))
    except tomllib.TOMLDecodeError as error:
        raise Refused("the wording is not valid TOML: {error}", error=str(error)) from None
    texts: dict[str, str] = {}
    for section, entries in sections.items():
        if isinstance(entries, dict):
            texts |= {f"{section}.{key}": text for key, text in entries.items()}
        else:
            texts[section] = entries
    if faults := [fault for key, text in texts.items() for fault in _faults(key, text)]:
        raise Refused.of_all(faults)
    return {key: text for key, text in texts.items() if text != built_in_texts()[key]}


def _faults(key: str, text: object) -> Iterator[Message]:
    if key not in built_in_texts():
        step = Step("sender", "wording", built_in=True)
        yield Message("the wording has no text {key}", key=key, next_step=step)
    elif not isinstance(text, str):
        yield Message("{key} must be a text in quotes", key=key)
    elif key in _REQUIRED_BY_LAW and not text.strip():
        yield Message("{key} cannot be empty: the law asks for it", key=key)
    else:
        allowed = list(dict.fromkeys([*EVERYWHERE, *_PLACEHOLDER.findall(built_in_texts()[key])]))
        if unknown := [name for name in _PLACEHOLDER.findall(text) if name not in allowed]:
            yield Message(
                "{key} cannot use {unknown}; it has {allowed}", key=key, unknown=unknown, allowed=allowed
            )
