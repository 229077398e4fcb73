"""The units that heads and titles state: a base, a price for a quantity, or per cent."""

import re
from collections.abc import Iterable

from tarifwerk_tariffs.values.units import standard_unit

CHANGE = re.compile(r"ver(.|ae)nderung|\bchanges?\b", re.IGNORECASE)
NAMED_BASE = re.compile(r"\b(?:basis(?:jahr)?|base(?: year)?):? ((?:19|20)\d\d)(?=[),]|$)", re.IGNORECASE)
_BASE = re.compile(r"(?<!\d)((?:19|20)\d\d) ?= ?100(?!\d)")
_EUROSTAT_BASE = re.compile(r"(?:\w+,)*I(\d\d)(?:_[A-Z]+)?(?:[:,].*)?")
_PERCENT = re.compile(
    r"(?:(?<!\d)(?<!\d )%|(?:^|\bin |[(\[])(?:prozent|percent))[)\]]?$|^(?:RCH|PCH)_\w+(?::.*)?$",
    re.IGNORECASE,
)


def _spellings(**names: str) -> dict[str, str]:
    return {spelling: name for name, others in names.items() for spelling in [name.lower(), *others.split()]}


_CURRENCIES = _spellings(
    EUR="euro euros €", ct="ct. cent cents eurocent", USD="$ us$ us-$ us-dollar dollar dollars", GBP="£"
) | _spellings(pence="", CHF="", DKK="", SEK="", NOK="", PLN="", CZK="", DM="", Pf="pfennig")
_QUANTITIES = _spellings(kWh="", MWh="", GWh="", kW="", MW="", GJ="", kg="") | _spellings(
    hl="hektoliter", l="liter", t="tonne", a="jahr year", month="monat"
)
_FACTORS = {
    **dict.fromkeys(("tsd", "tausend", "thousand", "t", "k"), "1000"),
    **dict.fromkeys(("mio", "mill", "million", "millionen"), "1000000"),
    **dict.fromkeys(("mrd", "billion", "milliarden"), "1000000000"),
}
_SAME_QUANTITY = {"100l": "hl", "1000kg": "t", "1000kwh": "mwh", "m³": "m3", "cbm": "m3"}

_MONEY = "|".join(map(re.escape, sorted(_CURRENCIES, key=len, reverse=True)))
_MANY = "|".join(word for word in _FACTORS if len(word) > 1)
_AMOUNT = rf"(?<![a-z])(?P<times>(?:{_MANY})\.? ?|(?<![\d.,])1[., ]?000 |[tk](?=eur|€))?(?P<money>{_MONEY})"
_PER = r"(?: ?/ ?|[ _](?:je|pro|per)[ _]|_(?=[kmg]wh))"
_RATE = re.compile(
    rf"{_AMOUNT}{_PER}(?P<count>(?:\d+(?:[.,' ]\d{{3}})*|(?:{_MANY})\b\.?) ?)?(?P<quantity>[^\W_]+)"
    rf"(?:(?:{_PER}| und )(?P<time>a|jahr|year|monat|month)\b)?",
    re.IGNORECASE,
)
_BARE_AMOUNT = re.compile(rf"(?:^|\bin |[(\[]|\d ?){_AMOUNT}[)\]]?$", re.IGNORECASE)


def units_in(label: str) -> list[str]:
    if CHANGE.search(label) and _PERCENT.search(label):
        return ["%"]
    if bases := bases_in(label):
        return bases
    if code := _EUROSTAT_BASE.fullmatch(label):
        return [f"{19 if code[1] >= '69' else 20}{code[1]}=100"]
    if _PERCENT.search(label):
        return ["%"]
    if label in ("EUR", "€", "Euro"):
        return ["EUR"]
    return [_rate(found) for found in _RATE.finditer(label)]


def bases_in(text: str) -> list[str]:
    return [f"{year}=100" for year in _BASE.findall(text) or NAMED_BASE.findall(text)]


def stated_units(labels: Iterable[str]) -> tuple[str, ...]:
    """A bare € beside EUR/hl is no second unit, and neither is EUR/100 l."""
    units: dict[str, str] = {}
    for unit in (unit for label in labels for unit in units_in(label[:300])):
        units.setdefault(_meaning(unit), unit)
    return tuple(unit for key, unit in units.items() if not any(k.startswith(f"{key}/") for k in units))


def currency_in(texts: Iterable[str]) -> str | None:
    """Where "6,3 ct" or "Preis in €" says that much and no more."""
    found = next(filter(None, map(_BARE_AMOUNT.search, texts)), None)
    return _amount(found) if found else None


def is_same_unit(one: str | None, other: str | None) -> bool:
    """EUR/tCO2 is EUR/t, and EUR/100 l is EUR/hl."""
    return one == other or bool(one and other and _meaning(one) == _meaning(other))


def _meaning(unit: str) -> str:
    unit = re.sub(r"(?i)(?<=/t) ?co[2₂](e|eq|äq)?$", "", standard_unit(unit))
    rate = _RATE.fullmatch(unit)
    unit = _rate(rate) if rate else unit
    parts = re.sub(r"liter|litres?", "l", unit.lower().replace(" ", "")).split("/")
    return "/".join(_SAME_QUANTITY.get(part, part) for part in parts)


def _rate(found: re.Match[str]) -> str:
    quantity = found["quantity"]
    if count := found["count"]:
        quantity = _factor(count) + ("" if count[-1].isdigit() else " ") + quantity
    parts = [_QUANTITIES.get(part.lower(), part) for part in (quantity, found["time"]) if part]
    return "/".join([_amount(found), *parts])


def _amount(found: re.Match[str]) -> str:
    money = _CURRENCIES.get(found["money"].lower(), found["money"])
    return f"{_factor(found['times'])} {money}" if found["times"] else money


def _factor(text: str) -> str:
    bare = re.sub(r"[.,' ]", "", text.lower())
    return _FACTORS.get(bare, bare)
