"""Many documents at once: a family's sheets, and a folder or an archive to put documents in."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZipFile

from sqlalchemy import Connection

from tarifwerk.as_json import as_json
from tarifwerk.clock import today
from tarifwerk.exports import Document, SheetFormat, draft_document, history_document, sheet_document
from tarifwerk.exports.cautions import about_restating
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.states import Selection, selected_ids
from tarifwerk.prices.views import sheet_view
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message

Deliver = Callable[[Document], None]
Progress = Callable[[int, int], None]  # the count done, and all


@dataclass(frozen=True)
class Order:
    """Which document each tariff gets."""

    format: SheetFormat
    on: date | None = None
    known_at: datetime | None = None
    history: bool = False
    draft: bool = False
    first_page: bool = False


@dataclass(frozen=True)
class LeftOut:
    tariff: str
    reason: Message
    is_waiting: bool  # False: the tariff has ended or not begun


@dataclass(frozen=True)
class Bundle:
    files: list[str]
    left_out: list[LeftOut]
    warnings: list[Message]


def family_documents(
    connection: Connection,
    family: str | None,
    order: Order,
    deliver: Deliver,
    progress: Progress | None = None,
) -> Bundle:
    """A tariff that has no sheet for the day is named, and keeps no other from getting its document.

    Without a family, it takes the tariffs that have none.
    """
    tariffs = selected_ids(connection, today(), Selection(family=family, without_family=family is None))
    files, left_out = [], []
    warnings: dict[str, Message] = {}
    for done, tariff in enumerate(tariffs, 1):
        try:
            document = document_of(connection, tariff, order)
        except NotFound as missing:
            left_out.append(
                LeftOut(tariff, missing.message, _is_valid(connection, tariff, order.on or today()))
            )
        else:
            deliver(document)
            files.append(document.filename)
            warnings |= {str(warning): warning for warning in document.warnings}
        if progress:
            progress(done, len(tariffs))
    return Bundle(files, left_out, list(warnings.values()))


def family_archive(
    connection: Connection,
    family: str | None,
    order: Order,
    file: IO[bytes],
    progress: Progress | None = None,
) -> Bundle:
    with Archive(file, "w") as archive:
        bundle = family_documents(connection, family, order, archive.deliver, progress)
        archive.add_report(bundle)
    return bundle


def document_of(connection: Connection, tariff: str, order: Order) -> Document:
    if order.history:
        if order.format != "csv" and order.format != "xlsx":
            raise Refused("a history comes as csv or xlsx, not as {format}", format=order.format)
        return history_document(connection, tariff, order.format)
    if order.draft:
        if order.known_at:
            raise Refused("a draft rests on what is known now: give no time with it")
        return draft_document(connection, tariff, order.on, order.format, first_page=order.first_page)
    version = version_on(connection, tariff, order.on or today(), order.known_at)
    document = sheet_document(
        connection, version, order.format, known_at=order.known_at, first_page=order.first_page
    )
    if sheet_view(connection, version, order.known_at, order.on or today()).may_be_restated:
        return replace(document, warnings=(*document.warnings, about_restating(tariff)))
    return document


@contextmanager
def into_folder(folder: Path) -> Iterator[Deliver]:
    """The files appear only when all are made."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".unfinished-", dir=folder) as unfinished:

        def deliver(document: Document) -> None:
            Path(unfinished, document.filename).write_bytes(document.content)

        yield deliver
        for file in Path(unfinished).iterdir():
            file.replace(folder / file.name)


class Archive(ZipFile):
    def deliver(self, document: Document) -> None:
        self.writestr(document.filename, document.content)

    def add_report(self, report: object) -> None:
        self.writestr("report.json", as_json(report, indented=True))


def _is_valid(connection: Connection, tariff: str, on: date) -> bool:
    begun = [definition for definition in definitions_of(connection, tariff) if definition.valid_from <= on]
    return bool(begun) and on <= (begun[-1].valid_until or on)
