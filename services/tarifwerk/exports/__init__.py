"""Sheets as files: Preisblatt, web page, spreadsheets, workings, BO4E. Libraries load on first use."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from typing import TYPE_CHECKING, Literal, get_args

from sqlalchemy import Connection

from tarifwerk.clock import today
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message

if TYPE_CHECKING:
    from tarifwerk.exports.dossiers import Dossier

SheetFormat = Literal["pdf", "html", "csv", "xlsx", "workings", "bo4e", "bo4e-standard"]
HistoryFormat = Literal["csv", "xlsx"]

# A suffix alone stands for the first format that has it.
SUFFIXES: dict[SheetFormat, str] = {
    "pdf": ".pdf",
    "html": ".html",
    "csv": ".csv",
    "xlsx": ".xlsx",
    "workings": ".xlsx",
    "bo4e": ".json",
    "bo4e-standard": ".json",
}
_MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".html": "text/html; charset=utf-8",
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".json": "application/json",
}


@dataclass(frozen=True)
class Document:
    filename: str  # of a-z, 0-9, hyphens and one dot, so it needs no quoting anywhere
    media_type: str
    content: bytes
    warnings: tuple[Message, ...] = ()


def sheet_document(
    connection: Connection,
    version: Version,
    format: SheetFormat,
    *,
    known_at: datetime | None = None,
    first_page: bool = False,
) -> Document:
    """`known_at` is the time as of which the version was chosen. `first_page` leaves out the annex."""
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
    name = f"{version.tariff}-{version.valid_from}-v{version.version}"
    stem = f"preisblatt-{name}"
    if format in ("pdf", "html") or first_page:
        from tarifwerk.exports.dossiers import Published

        return _preisblatt(stem, Published(connection, version, known_at), format, first_page)
    edition = Editions(connection, version.tariff).of(version)
    if format == "workings":
        from tarifwerk.exports.workings import workings

        return _document(f"rechenweg-{name}", format, *workings(connection, edition))
    if format == "bo4e-standard":
        from tarifwerk.exports.bo4e_standard import bo4e_standard

        return _document(f"bo4e-{name}", format, *bo4e_standard(edition))
    if format == "bo4e":
        from tarifwerk.exports.bo4e_json import bo4e_json

        content = bo4e_json(edition)
    else:
        content = spreadsheets.WRITERS[format](tables.sheet_table(edition))
    return _document(stem, format, content)


def draft_document(
    connection: Connection, tariff: str, on: date | None, format: SheetFormat, *, first_page: bool = False
) -> Document:
    """Of the newest figures, by default for the next date. Marked "Entwurf" unless they are published."""
    from tarifwerk.exports.dossiers import newest_figures

    next_on = tariff_row(connection, tariff).next_on
    dossier = newest_figures(connection, tariff, on or next_on or today())
    state = f"v{dossier.version.version}" if dossier.version else "entwurf"
    return _preisblatt(f"preisblatt-{tariff}-{dossier.day}-{state}", dossier, format, first_page)


def history_document(connection: Connection, tariff: str, format: HistoryFormat) -> Document:
    from tarifwerk.exports import spreadsheets, tables

    if format not in get_args(HistoryFormat):
        raise Refused(
            "a history comes as {formats}, not as {format}", formats=get_args(HistoryFormat), format=format
        )
    content = spreadsheets.WRITERS[format](tables.history_table(connection, tariff))
    return _document(f"preisverlauf-{tariff}", format, content)


def _preisblatt(stem: str, dossier: "Dossier", format: SheetFormat, first_page: bool) -> Document:
    from tarifwerk.exports.preisblatt import preisblatt

    if format != "pdf" and format != "html":
        raise Refused("a draft or a first page comes as pdf or html, not as {format}", format=format)
    content, warnings = preisblatt(dossier, format, first_page=first_page)
    return _document(f"{stem}-kurz" if first_page else stem, format, content, warnings)


def _document(stem: str, format: SheetFormat, content: bytes, warnings: tuple[Message, ...] = ()) -> Document:
    name = re.sub("[^a-z0-9-]", "-", stem) + SUFFIXES[format]
    return Document(name, _MEDIA_TYPES[SUFFIXES[format]], content, warnings)
