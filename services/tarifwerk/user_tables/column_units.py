"""The unit that a head, a row of units or a cell states, against the one that is expected."""

import re

from tarifwerk_tariffs.values.units import BILLING, price_unit

_QUANTITIES = {
    "kwh": "kWh", "mwh": "MWh", "gwh": "GWh", "kw": "kW", "mw": "MW",
    "m²": "m²", "m2": "m²", "qm": "m²", "m³": "m³", "m3": "m³", "l/h": "l/h", "m³/h": "m³/h", "m3/h": "m³/h",
}  # fmt: skip
_CURRENCIES = {"€": "EUR", "eur": "EUR", "euro": "EUR", "ct": "ct", "cent": "ct"}
_POWERS_OF_TEN = {("MWh", "kWh"): 3, ("GWh", "kWh"): 6, ("MW", "kW"): 3, ("m³/h", "l/h"): 3}
_PLAIN = str.maketrans("²³", "23", "()")
_AROUND_A_UNIT = re.compile(r"[\[\](),_]|\bnetto\b")


def unit_in(label: str) -> str | None:
    """The one that it ends with, as in `AP0 [€/MWh]` or `Verbrauch in MWh`."""
    words = _AROUND_A_UNIT.sub(" ", label.casefold()).split()
    for start in range(len(words)):
        ending = " ".join(words[start:])
        if price_unit(ending) in BILLING:
            return price_unit(ending)
        if known := _CURRENCIES.get(ending) or _QUANTITIES.get(ending.removesuffix("/a")):
            return known
    return None


def fits(stated: str, expected: str) -> bool:
    """`EUR`, `EUR/kW` and `kW` all fit `EUR/kW/a`."""
    return f"/{stated.translate(_PLAIN)}/" in f"/{expected.translate(_PLAIN)}/"


def power_of_ten(stated: str, expected: str) -> int | None:
    """What turns a column into the expected unit. None for prices: a formula may convert them itself."""
    return 0 if fits(stated, expected) else _POWERS_OF_TEN.get((stated, expected))
