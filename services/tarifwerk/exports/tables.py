"""Sheets and histories as one flat table with a row for each price, ready to filter and pivot."""

from collections.abc import Iterator
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.exports import german
from tarifwerk.exports.charges import charges_of
from tarifwerk.exports.editions import Edition, Editions, recorded
from tarifwerk.exports.spreadsheets import Cell, Table
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.history import HistoryEntry, history

COLUMNS = (
    "Tarif", "Version", "Gültig ab", "Gültig bis", "Schlüssel", "Bestandteil", "Gilt für", "Netto", "Brutto",
    "Einheit", "USt. in %", "Netto ohne Verzicht", "Menge über", "Menge bis", "Im Sockel enthalten",
    "Mengeneinheit", "Abrechnung", "Tarifname", "Status", "Anlass", "Ersetzt Version",
    "Ersetzt durch Version", "Erfasst", "Hash",
)  # fmt: skip
_DECISIONS = {
    "approved": "Freigabe",
    "rejected": "Ablehnung",
    "waived": "Verzicht",
    "lifted": "Aufhebung des Verzichts",
    "released": "Vorzeitige Veröffentlichung",
}


def sheet_table(edition: Edition) -> Table:
    return Table("Preisblatt", COLUMNS, list(_price_rows(edition)))


def history_table(connection: Connection, tariff: str) -> Table:
    editions, rows = Editions(connection, tariff), []
    entries = {entry.version: entry for entry in history(connection, tariff)}
    for number, version in editions.versions.items():
        entry = entries[number]
        own = _price_rows(editions.of(version)) if version.content else [_version_cells(version)]
        shared: dict[str, Cell] = {"Ersetzt durch Version": entry.superseded_by, "Begründung": _why(entry)}
        rows += [row | shared for row in own]
    return Table("Preisverlauf", (*COLUMNS, "Begründung"), rows)


def _price_rows(edition: Edition) -> Iterator[dict[str, Cell]]:
    shared = _version_cells(edition.version) | {
        "Gültig bis": edition.last_day,
        "Tarifname": edition.definition.name,
        "Status": _status(edition),
        "Ersetzt durch Version": edition.superseded_by.version if edition.superseded_by else None,
    }
    for charge in charges_of(edition.definition):
        rows = {key: row for row in charge.rows() for key in (row.key, row.sockel_key)}
        billing = " ".join([*charge.rules(), charge.method()])
        for key, scope in charge.scopes().items():
            price, row = edition.sheet.prices[key], rows[key]
            yield shared | {
                "Schlüssel": key,
                "Bestandteil": charge.title,
                "Gilt für": scope.replace("\xa0", " "),
                "Netto": Decimal(price["net"]),
                "Brutto": Decimal(price["gross"]),
                "Einheit": german.unit(price["unit"]),
                "USt. in %": Decimal(price.get("vat", edition.sheet.vat)),
                "Netto ohne Verzicht": Decimal(price["computed"]) if "computed" in price else None,
                "Menge über": row.above,
                "Menge bis": row.up_to,
                "Im Sockel enthalten": row.covers,
                "Mengeneinheit": None if row.above is None else charge.quantity_unit,
                "Abrechnung": billing.replace("\xa0", " "),
            }


def _version_cells(version: Version) -> dict[str, Cell]:
    return {
        "Tarif": version.tariff,
        "Version": version.version,
        "Gültig ab": version.valid_from,
        "Anlass": german.REASONS[version.reason],
        "Ersetzt Version": version.supersedes,
        "Erfasst": recorded(version),
        "Hash": version.hash,
    }


def _status(edition: Edition) -> str:
    if edition.superseded_by:
        return "ersetzt" if edition.superseded_by.content else "zurückgenommen"
    return "vorläufig" if edition.is_provisional else "endgültig"


def _why(entry: HistoryEntry) -> str:
    remarks = [(change.actor, change.reason or change.source) for change in entry.corrections]
    remarks += [(f"{_DECISIONS[d.kind]} durch {d.actor}", d.reason) for d in entry.decisions]
    return "; ".join(f"{who}: {why}" if why else who for who, why in remarks)
