"""Stored versions as files: Preisblatt, spreadsheets and BO4E. A format's library loads on first use."""

import re
from dataclasses import dataclass
from typing import Literal, get_args

from sqlalchemy import Connection

from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.errors import NotFound, Refused

SheetFormat = Literal["pdf", "csv", "xlsx", "bo4e"]
HistoryFormat = Literal["csv", "xlsx"]

SUFFIXES: dict[SheetFormat, str] = {"pdf": ".pdf", "csv": ".csv", "xlsx": ".xlsx", "bo4e": ".json"}
_MEDIA_TYPES: dict[SheetFormat, str] = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "bo4e": "application/json",
}


@dataclass(frozen=True)
class Document:
    filename: str  # of a-z, 0-9, hyphens and one dot, so it needs no quoting anywhere
    media_type: str
    content: bytes


def sheet_document(connection: Connection, version: Version, format: SheetFormat) -> Document:
    from tarifwerk.exports import spreadsheets, tables
    from tarifwerk.exports.editions import Editions

    if format not in get_args(SheetFormat):
        raise Refused(
            "a sheet comes as {formats}, not as {format}", formats=get_args(SheetFormat), format=format
        )
    if version.content is None:
        raise NotFound(
            "version {version} of {tariff} has no prices: it is a withdrawal",
            version=version.version,
            tariff=version.tariff,
        )
    edition = Editions(connection, version.tariff).of(version)
    if format == "pdf":
        from tarifwerk.exports.preisblatt import preisblatt

        content = preisblatt(connection, edition)
    elif format == "bo4e":
        from tarifwerk.exports.bo4e_json import bo4e_json

        content = bo4e_json(edition)
    else:
        content = spreadsheets.WRITERS[format](tables.sheet_table(edition))
    return _document(f"preisblatt-{version.tariff}-{version.valid_from}-v{version.version}", format, content)


def history_document(connection: Connection, tariff: str, format: HistoryFormat) -> Document:
    from tarifwerk.exports import spreadsheets, tables

    if format not in get_args(HistoryFormat):
        raise Refused(
            "a history comes as {formats}, not as {format}", formats=get_args(HistoryFormat), format=format
        )
    content = spreadsheets.WRITERS[format](tables.history_table(connection, tariff))
    return _document(f"preisverlauf-{tariff}", format, content)


def _document(stem: str, format: SheetFormat, content: bytes) -> Document:
    return Document(re.sub("[^a-z0-9-]", "-", stem) + SUFFIXES[format], _MEDIA_TYPES[format], content)
