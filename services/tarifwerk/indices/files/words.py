"""The words around the numbers: what names a series, what heads a total, and what is only a remark."""

import re
from collections.abc import Collection, Iterable

from tarifwerk.indices.cells.periods import is_year, parse_period
from tarifwerk.indices.cells.units import NAMED_BASE

_TOTAL = re.compile(
    r"schnitt|mittel(wert)?\b|summe|gesamt|ver.nderung|differenz|gewicht|w.gung|jahreswert|halbjahr|^[ø⌀∅]"
    r"|\b(ver.nd|diff|abw)\.|abweichung"
    r"|^(j?d|mw|jahr|year)( \d{4})?$|\b(average|avg|mean|median|sum|total|annual|change|weight"
    r"|half[12]?|hj[12]?|min(imum)?|max(imum)?|anzahl|count|zeilen|rows|datensätze|records)\b",
    re.IGNORECASE,
)
TIME_HEAD = re.compile(
    r"time(_period)?|zeit(raum)?|periode?|datum|date|\w*(jahr|monat|quartal)|year|month|quarter",
    re.IGNORECASE,
)
LAST_DAY_HEAD = re.compile(r"(gültig.|valid.)?(bis|until|to)|ende?|enddatum|gültigkeitsende", re.IGNORECASE)
# Says when or where the data was taken, which differs between downloads of one series.
PROVENANCE = re.compile(
    r"((daten)?stand|stichtag(?=:| \d)|quelle|source|created|erstellt|export(ed|iert)|generated|as of"
    r"|(last.)?updated?|(data )?extracted|abgerufen|(zuletzt )?aktualisiert"
    r"|letzte (änderung|aktualisierung))\b|©",
    re.IGNORECASE,
)
_DATE_OF_ISSUE = re.compile(
    r"\b((daten)?stand|as of|updated|abgerufen|aktualisiert|erstellt)\b[^,;)]*", re.IGNORECASE
)
NOT_FINAL = re.compile(
    r"prognos|schätz|vorläufig|hochrechn|annahme|\bplan(wert)?\b|forecast|estimate|provisional|preliminary",
    re.IGNORECASE,
)
# Heads a column that neither dates nor names a value.
REMARK = re.compile(
    r"flags?\b|status|_q$|bemerkung|anmerkung|kommentar|hinweis|notiz|wochentag|ver.ffentlich"
    r"|abgerufen|abruf|erfasst|eingetragen|aktualisiert|geändert|updated|retrieved|modified"
    r"|\b(comments?|notes?|remarks?|reason|weekday|published|bis|until|ende?|grund|anlass|begründung)$"
    r"|^((valid.)?to|kw)$|^(stand|quelle|source|last.update)\b",
    re.IGNORECASE,
)
_FILLER = re.compile(
    r"(berichts)?jahre?|years?|monate?|months?|quartale?|quartg|quarters?|(tabelle|sheet) ?1|[\W_]*",
    re.IGNORECASE,
)
# Not the year in a date, a code or a base such as 2015=100.
_YEAR = re.compile(r"(?<![^\s(])(?:19|20)\d\d(?![^\s),:])(?! ?=)")


def clean_label(text: str, footnotes: Collection[str]) -> str:
    """Without dot leaders and footnote marks. "Zone 1" keeps its digit unless it is such a mark."""
    text = "".join(filter(str.isprintable, text[:300]))
    bare = re.sub(r" ?(\.{2,}|…)[.… ]*$", "", text)
    mark = re.search(r" (\d)$", bare)
    if mark and (mark[1] in footnotes or bare != text):
        bare = bare[: mark.start()]
    bare = re.sub(r"(,? ?\*)+$", "", bare)
    return bare if "(" in bare else re.sub(r" ?\d\)$", "", bare)


def is_total(text: str) -> bool:
    """Whether this heads a row or column that is computed from the values. "Mai 2011 (Mittel)" does not."""
    lead = text.partition(" (")[0]
    return _TOTAL.search(text) is not None and (parse_period(lead) is None or is_year(lead))


def is_telling(label: str) -> bool:
    return label == "%" or not (_FILLER.fullmatch(label) or PROVENANCE.match(label))


def years_in(labels: Iterable[str]) -> set[int]:
    told = (NAMED_BASE.sub("", label) for label in labels if not PROVENANCE.match(label))
    return {int(year) for label in told for year in _YEAR.findall(_DATE_OF_ISSUE.sub("", label))}


def without_year(label: str, year: int) -> str:
    return " ".join(_YEAR.sub(lambda found: "" if int(found[0]) == year else found[0], label).split())
