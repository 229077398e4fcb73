"""A preview's full list: a row for each price, and one for each tariff that has none."""

from collections.abc import Iterator
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.spreadsheets import Cell, Table
from tarifwerk.what_if.coming_sheets import ComingSheet
from tarifwerk.what_if.preview import Preview

_COLUMNS = (
    "Tarif", "Familie", "Stichtag", "Gültig ab", "Status", "Schlüssel", "Netto bisher", "Einheit bisher",
    "Netto", "Brutto", "Einheit", "Änderung in %", "Netto ohne Verzicht", "Fehlende Werte", "Grund",
    "Tarifname",
)  # fmt: skip
_STATES = {
    "ready": "berechnet",
    "held": "Freigabe nötig",
    "rejected": "abgelehnt",
    "published": "veröffentlicht",
    "blocked": "blockiert",
    "ended": "beendet",
}


def preview_table(preview: Preview) -> Table:
    rows = [row for coming in preview.tariffs for row in _rows(coming, preview.is_assumed)]
    return Table("Vorschau", _COLUMNS, rows)


def _rows(coming: ComingSheet, is_assumed: bool) -> Iterator[dict[str, Cell]]:
    shared: dict[str, Cell] = {
        "Tarif": coming.tariff,
        "Familie": coming.family,
        "Stichtag": coming.on,
        "Gültig ab": coming.valid_from,
        "Status": _STATES[coming.state] + (" (mit Annahmen)" if is_assumed else ""),
        "Fehlende Werte": "; ".join(f"{id}: {', '.join(periods)}" for id, periods in coming.missing.items()),
        "Grund": str(coming.reason or ""),
        "Tarifname": coming.name,
    }
    if coming.prices is None:
        yield shared
    for key, price in (coming.prices or {}).items():
        row = shared | {
            "Schlüssel": key,
            "Netto": Decimal(price["net"]),
            "Brutto": Decimal(price["gross"]),
            "Einheit": german.unit(price["unit"]),
            "Netto ohne Verzicht": Decimal(price["computed"]) if "computed" in price else None,
        }
        if move := coming.changes.get(key):
            row["Netto bisher"], row["Einheit bisher"] = Decimal(move.old), german.unit(move.old_unit)
            row["Änderung in %"] = move.percent
        yield row
