"""Why a tariff waits or a delivery failed is stored as English text. This makes a message of it again."""

import re
import shlex
from decimal import Decimal
from functools import cache, lru_cache
from string import Formatter
from typing import NamedTuple

from tarifwerk.i18n.catalogues import translated_sentences
from tarifwerk_tariffs.messages import Message, Parameter, Step

_BETWEEN_CAUSES = re.compile(r"; (?!it has )")
_WITH_STEP = re.compile(r"(.+)\. Next: `tarifwerk ([^`]+)`")
_FIGURE = re.compile(r"-?\d+\.\d+", re.ASCII)
_FLAG = re.compile(r"--([a-z-]+)(?: (.+))?")
_SENTENCES = frozenset({"why", "change", "differences", "missing", "error"})  # facts that may hold a colon
_PHRASES = frozenset({"source", "periods", "window"})
_FEWEST_LETTERS = 14  # a shorter kind, such as "{first} to {last}", could match anything
_LONGEST = 5000


class _Kind(NamedTuple):
    text: str
    words: list[str]  # between its facts

    @property
    def letters(self) -> int:
        return sum(map(len, self.words))


@lru_cache(maxsize=1000)
def recognised(stored: str) -> list[Message]:
    """One message for each cause. What no sentence of the catalogues matches stays as it is."""
    return [_with_step(cause) for cause in _BETWEEN_CAUSES.split(stored)]


def _with_step(text: str) -> Message:
    found = _WITH_STEP.fullmatch(text)
    message = _message(found[1] if found else text, _FEWEST_LETTERS)
    if message is None:
        return Message("{text}", text=text)
    if found:
        command, *arguments = shlex.split(found[2].partition(" --")[0])
        message.next_step = Step(command, *arguments)
    return message


def _message(text: str, fewest_letters: int) -> Message | None:
    """Of the kinds that match, the one that says most."""
    if len(text) > _LONGEST:
        return None
    for kind in _kinds():
        if kind.letters < fewest_letters:
            break
        if all(words in text for words in kind.words) and (found := _pattern(kind.text).fullmatch(text)):
            facts = {name: _fact(name, fact) for name, fact in found.groupdict().items()}
            return Message(kind.text, next_step=None, **facts)
    return None


def _fact(name: str, text: str) -> object:
    if name in _SENTENCES:
        return recognised(text)
    if name in _PHRASES:
        return _message(text, len(" to ")) or text.split(", ")
    if _FIGURE.fullmatch(text):
        return Decimal(text)
    if flag := _FLAG.fullmatch(text):
        return Parameter(flag[1].replace("-", "_"), flag[2])
    return text


@cache
def _kinds() -> list[_Kind]:
    kinds = [
        _Kind(text, [words for words, *_ in Formatter().parse(text)])
        for text in translated_sentences()
        if "%(" not in text
    ]
    return sorted(kinds, key=lambda kind: -kind.letters)


@cache
def _pattern(kind: str) -> re.Pattern[str]:
    pattern = ""
    for words, name, _, _ in Formatter().parse(kind):
        pattern += re.escape(words)
        if name and f"<{name}>" in pattern:
            pattern += f"(?P={name})"
        elif name:
            pattern += f"(?P<{name}>{'.' if name in _SENTENCES else '[^:]'}+?)"
    return re.compile(pattern)
