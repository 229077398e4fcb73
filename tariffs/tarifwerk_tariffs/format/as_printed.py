"""From a formula as a sheet prints it to the text that is parsed. Every character keeps its position."""

import re
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_number

PRICE_CALL = r"price\s*\(\s*[^\W\d][\w.-]*\s*\)"

_RESULT = re.compile(r"\s*[^\W\d][\w,.]*( \w+)?(\(\w+\))?\s*=")  # `AP =`, `AP neu =`
_NUMBERS = {  # the digits in price(ap.1) are none
    False: re.compile(rf"\b{PRICE_CALL}|(?<!\w)(?P<digits>\d[\d.]*)(?P<percent>\s*%)?"),
    True: re.compile(rf"\b{PRICE_CALL}|(?<!\w)(?P<digits>\d[\d.,]*)(?P<percent>\s*%)?"),
}
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_DIVISOR_WITHOUT_SIGN = re.compile(r"[/÷]\s*(?P<number>[-+–−—]?\s*#+)\s*(?!x\b)(?=[^\W\d]|[(\[])")
_NAME_OR_CALL = re.compile(r"\w*(?P<bracket>\s*[(\[])?")


class Plain(NamedTuple):
    text: str  # with `#` in place of each number, so that thousands of contracts share one parse
    literals: dict[int, Decimal]  # by position
    percentages: dict[int, str]  # as typed


def plain(typed: str, german: bool) -> Plain:
    literals: dict[int, Decimal] = {}
    percentages: dict[int, str] = {}

    def blank(found: re.Match[str]) -> str:
        if not found["digits"]:
            return found[0]
        literals[found.start()] = _literal(found["digits"], german)
        if found["percent"]:
            literals[found.start()] = Decimal(f"{literals[found.start()]:f}e-2")
            percentages[found.start()] = found[0]
        return "#" * len(found[0])

    text = typed
    if result := _RESULT.match(text):
        text = " " * result.end() + text[result.end() :]
    text = _NUMBERS[german].sub(blank, text)
    _refuse_unclear_divisor(text, typed)
    return Plain(without_subscripts(text), literals, percentages)


def without_subscripts(text: str) -> str:
    """`I₀` is `I0`."""
    return text if text.isascii() else text.translate(_SUBSCRIPTS)


def depths(text: str) -> list[int]:
    """How many brackets are open after each character."""
    return list(accumulate((character in "([") - (character in ")]") for character in text))


@lru_cache(maxsize=4096)
def _literal(text: str, german: bool) -> Decimal:
    return read_number(text, german=german)


def _refuse_unclear_divisor(blanked: str, typed: str) -> None:
    found = _DIVISOR_WITHOUT_SIGN.search(blanked)
    if found is None:
        return
    number = typed[found.start("number") : found.end("number")]
    factor = typed[found.end() : _end_of_factor(blanked, found.end())]
    raise Refused(
        "`/ {number} {factor}` is ambiguous: write `/ {number} * {factor}` or `/ ({number} * {factor})`",
        number=number,
        factor=factor,
    )


def _end_of_factor(text: str, start: int) -> int:
    """Of the name, call or bracket that starts there."""
    head = _NAME_OR_CALL.match(text, start)
    if head is None or not head["bracket"]:
        return head.end() if head else start
    open_brackets = depths(text[head.end() - 1 :])
    return head.end() + open_brackets.index(0) if 0 in open_brackets else len(text)
