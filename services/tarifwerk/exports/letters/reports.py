"""Who got which letter, and who got none."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from tarifwerk.exports import Document
from tarifwerk.exports.letters.cases import Kind
from tarifwerk.exports.spreadsheets import Cell, Table, as_csv
from tarifwerk_tariffs.messages import Message

LIST_NAME = "liste.csv"
Outcome = Literal[Kind, "unchanged", "not_corrected"]

_OUTCOMES: dict[Outcome, str] = {
    "change": "Preisänderung",
    "first": "Erste Preise",
    "vat": "Umsatzsteuer",
    "corrected_vat": "Berichtigung der Umsatzsteuer",
    "correction": "Berichtigung",
    "final": "Endgültige Preise",
    "waiver": "Verzicht",
    "lifted_waiver": "Rücknahme eines Verzichts",
    "unchanged": "Kein Brief: Preise unverändert",
    "not_corrected": "Kein Brief: keine Berichtigung",
}
_COLUMNS = (
    "Zeile", "Name", "Tarif", "Anlass", "Datei", "Jahreskosten bisher", "Jahreskosten neu",
    "Mitteilen bis", "Hinweis",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Entry:
    row: int
    tariff: str
    name: str
    kind: Outcome
    file: str | None = None
    version: int | None = None
    old_gross: Decimal | None = None  # EUR a year
    new_gross: Decimal | None = None
    draft: bool = False
    notice_by: date | None = None  # the last day for it
    late: bool = False


@dataclass(frozen=True)
class Report:
    on: date
    dated: date
    customers: list[Entry]
    warnings: list[Message]


def as_list(report: Report) -> Document:
    rows = [dict(zip(_COLUMNS, _cells(entry), strict=True)) for entry in report.customers]
    return Document(LIST_NAME, "text/csv; charset=utf-8", as_csv(Table("Briefe", _COLUMNS, rows)))


def _cells(entry: Entry) -> list[Cell]:
    flags = [words for words, is_so in (("Entwurf", entry.draft), ("Frist versäumt", entry.late)) if is_so]
    who: list[Cell] = [entry.row, entry.name, entry.tariff, _OUTCOMES[entry.kind], entry.file]
    return [*who, entry.old_gross, entry.new_gross, entry.notice_by, ", ".join(flags)]
