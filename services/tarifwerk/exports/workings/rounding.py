"""Rounding in a spreadsheet, whose binary numbers can fall just short of an exact half cent."""

from typing import Literal, NamedTuple

from tarifwerk.exports import german
from tarifwerk.exports.workings.cells import Expression, call, number
from tarifwerk_tariffs.values.exact import Rational, round_half_up, rounded, truncate

Function = Literal["ROUND", "TRUNC"]

DIGITS = 15  # that a spreadsheet holds
_TRUSTED_DIGITS = 13  # the others may be noise after a few operations
_LEAST_WHOLE_DIGITS = 3  # a small result inherits the noise of index values around 100
_SHOWN_PLACES = 24
_EXACTLY = {"ROUND": round_half_up, "TRUNC": truncate}


class Rounding(NamedTuple):
    expression: Expression
    note: str = ""
    is_doubtful: bool = False  # the spreadsheet may come to another last digit


def rounding(value: Expression, places: int, function: Function = "ROUND") -> Rounding:
    """Rounds the noise away first, unless that would itself change the exact result."""
    exactly, guard = _EXACTLY[function], trusted_places(value.exact)
    result = exactly(value.exact, places)
    if guard > places and exactly(round_half_up(value.exact, guard), places) == result:
        guarded = call(function, [without_noise(value, guard), number(places)], result)
        if function == "ROUND" and abs(value.exact - result) * 2 * 10**places == 1:
            half = german.number(rounded(value.exact, places + 1))
            return Rounding(guarded, f"Grenzfall: genau {half}. Die Vorrundung sichert das Aufrunden.")
        return Rounding(guarded)
    note = (
        "Unsicher: Hier reichen die Stellen einer Tabellenkalkulation vielleicht nicht. Exakt wird "
        f"{german.number(rounded(value.exact, _SHOWN_PLACES))} zu {german.number(rounded(result, places))}."
    )
    return Rounding(call(function, [value, number(places)], result), note, is_doubtful=True)


def without_noise(value: Expression, places: int) -> Expression:
    """For a value that is then compared or rounded. Its exact value stays."""
    return call("ROUND", [value, number(places)], value.exact)


def trusted_places(size: Rational) -> int:
    return _TRUSTED_DIGITS - max(_LEAST_WHOLE_DIGITS, len(str(abs(int(size)))))
