"""The words around the numbers: what names a series, what states its unit, and what is only a remark."""

import re
from collections.abc import Collection, Iterable

from tarifwerk.indices.files.stamps import is_year, parse_stamp

_SUMMARY = re.compile(
    r"schnitt|mittel(wert)?\b|summe|gesamt|ver.nderung|differenz|gewicht|w.gung|jahreswert|halbjahr|^[ø⌀∅]"
    r"|^(j?d|mw|jahr|year)( \d{4})?$|\b(average|avg|mean|median|sum|total|annual|change|weight|half|hj"
    r"|min(imum)?|max(imum)?|anzahl|count|zeilen|rows|datensätze|records)\b",
    re.IGNORECASE,
)
CHANGE = re.compile(r"ver.nderung|\bchanges?\b", re.IGNORECASE)
TIME_HEAD = re.compile(
    r"time(_period)?|zeit(raum)?|periode?|datum|date|\w*(jahr|monat|quartal)|year|month|quarter",
    re.IGNORECASE,
)
# Says when or where the data was taken, which differs between downloads of one series.
PROVENANCE = re.compile(
    r"(stand|stichtag(?=:| \d)|quelle|source|created|erstellt|exported|generated|last.update|as of)\b|©",
    re.IGNORECASE,
)
# Heads a column that neither dates nor names a value.
REMARK = re.compile(
    r"flags?\b|status|_q$|bemerkung|anmerkung|kommentar|hinweis|notiz|wochentag|ver.ffentlich"
    r"|abgerufen|abruf|erfasst|eingetragen|aktualisiert|geändert|updated|retrieved|modified"
    r"|\b(comments?|notes?|remarks?|weekday|published|bis|until|ende?)$|^((valid.)?to|kw)$"
    r"|^(stand|quelle|source|last.update)\b",
    re.IGNORECASE,
)
_FILLER = re.compile(
    r"(berichts)?jahre?|years?|monate?|months?|quartale?|quartg|quarters?|(tabelle|sheet) ?1|[\W_]*",
    re.IGNORECASE,
)
# Not the year in a date, a code or a base such as 2015=100.
_YEAR = re.compile(r"(?<![^\s(])(?:19|20)\d\d(?![^\s),:])(?! ?=)")

_BASE = re.compile(r"(?<!\d)((?:19|20)\d\d) ?= ?100(?!\d)")
_NAMED_BASE = re.compile(r"\b(?:basis(?:jahr)?|base(?: year)?):? ((?:19|20)\d\d)(?=[),]|$)", re.IGNORECASE)
_EUROSTAT_BASE = re.compile(r"(?:\w+,)*I(\d\d)(?:_[A-Z]+)?(?:[:,].*)?")
_PERCENT = re.compile(
    r"(?:(?<!\d)(?<!\d )%|(?:^|\bin |[(\[])(?:prozent|percent))[)\]]?$"
    r"|^(?:RCH|PCH)_\w+(?::.*)?$",
    re.IGNORECASE,
)
_PER = r"(?: ?/ ?|[ _](?:je|pro|per)[ _])"
_RATE = re.compile(
    rf"(?<![a-z])(euro?|€|ct\.?|cent){_PER}((?:\d+ ?)?[^\W_]+)"
    rf"(?:(?:{_PER}| und )(a|jahr|year|monat|month)\b)?",
    re.IGNORECASE,
)
_CURRENCY = re.compile(r"(?:^|\bin |[(\[]|\d ?)(euro?|€|ct\.?|cent)[)\]]?$", re.IGNORECASE)
_QUANTITIES = {name.lower(): name for name in ("kWh", "MWh", "kW", "MW", "GJ", "hl", "l", "t", "kg")} | {
    "hektoliter": "hl",
    "liter": "l",
    "tonne": "t",
    "jahr": "a",
    "year": "a",
    "monat": "month",
}


def clean_label(text: str, footnotes: Collection[str]) -> str:
    """The label without dot leaders and footnote marks. "Zone 1" keeps its digit unless it is such a mark."""
    text = "".join(filter(str.isprintable, text[:300]))
    bare = re.sub(r" ?(\.{2,}|…)[.… ]*$", "", text)
    if (mark := re.search(r" (\d)$", bare)) and (mark[1] in footnotes or bare != text):
        bare = bare[: mark.start()]
    bare = re.sub(r"(,? ?\*)+$", "", bare)
    return bare if "(" in bare else re.sub(r" ?\d\)$", "", bare)


def is_summary(text: str) -> bool:
    """Whether this heads a row or column that is computed from the values. "Mai 2011 (Mittel)" does not."""
    lead = text.partition(" (")[0]
    return _SUMMARY.search(text) is not None and (parse_stamp(lead) is None or is_year(lead))


def is_telling(label: str) -> bool:
    return label == "%" or not (_FILLER.fullmatch(label) or PROVENANCE.match(label))


def years_in(labels: Iterable[str]) -> set[int]:
    told = (_NAMED_BASE.sub("", label) for label in labels if not PROVENANCE.match(label))
    return {int(year) for label in told for year in _YEAR.findall(label)}


def without_year(label: str, year: int) -> str:
    return " ".join(_YEAR.sub(lambda found: "" if int(found[0]) == year else found[0], label).split())


def stated_units(labels: Iterable[str]) -> tuple[str, ...]:
    """A bare € beside EUR/hl is no second unit."""
    units = dict.fromkeys(unit for label in labels for unit in units_in(label[:300]))
    return tuple(unit for unit in units if not any(other.startswith(f"{unit}/") for other in units))


def currency_in(texts: Iterable[str]) -> str | None:
    """EUR or ct, where "6,3 ct" or "Preis in €" says that much and no more."""
    found = next(filter(None, map(_CURRENCY.search, texts)), None)
    return found and ("ct" if found[1].lower().startswith("c") else "EUR")


def units_in(label: str) -> list[str]:
    if CHANGE.search(label) and _PERCENT.search(label):
        return ["%"]
    if years := _BASE.findall(label) or _NAMED_BASE.findall(label):
        return [f"{year}=100" for year in years]
    if code := _EUROSTAT_BASE.fullmatch(label):
        return [f"{19 if code[1] >= '69' else 20}{code[1]}=100"]
    if _PERCENT.search(label):
        return ["%"]
    if label in ("EUR", "€", "Euro"):
        return ["EUR"]
    return [
        "/".join(
            ["ct" if money.lower().startswith("c") else "EUR"]
            + [_QUANTITIES.get(quantity.lower(), quantity) for quantity in quantities if quantity]
        )
        for money, *quantities in _RATE.findall(label)
    ]
