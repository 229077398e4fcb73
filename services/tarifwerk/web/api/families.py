"""Families: their tables of contracts, and the preview of many tariffs."""

import hashlib
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from starlette.datastructures import UploadFile

from tarifwerk.clock import today
from tarifwerk.exports import Document
from tarifwerk.families import adding
from tarifwerk.families.adding import TableAdded, WithdrawnFile
from tarifwerk.families.contracts import table_for
from tarifwerk.families.template import Template
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.tariffs import family_sizes
from tarifwerk.prices.states import Selection
from tarifwerk.user_tables import Notation
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import Page, Paging, answer
from tarifwerk.web.api.definitions import DefinitionWithdrawal
from tarifwerk.web.api.fields import CORRECT, Day, Family, Text
from tarifwerk.web.attachments import attachment
from tarifwerk.what_if.assumptions import read_assumptions
from tarifwerk.what_if.preview import Preview, preview
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.values.notation import read_pairs

reading = APIRouter(tags=["Families"])
writing = APIRouter(tags=["Families"])

_MOST_FILES = 20
_BINARY = {"type": "string", "format": "binary"}
_FORM = {"type": "object", "required": ["file", "table"], "properties": {"file": _BINARY, "table": _BINARY}}
_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class FamilySize:
    family: str
    tariffs: int


@dataclass(frozen=True)
class PreviewPage(Preview):
    next_offset: int | None  # of `tariffs`; the rest covers all


@dataclass(frozen=True)
class _Part:
    content: bytes
    name: str


async def _parts(request: Request, actor: Actor) -> dict[str, list[_Part]]:
    """The form is read only after the token is checked."""
    parts: dict[str, list[_Part]] = {}
    async with request.form(max_files=_MOST_FILES + 1) as form:
        for field, value in form.multi_items():
            found = parts.setdefault(field, [])
            if isinstance(value, UploadFile):
                found.append(_Part(await value.read(), (value.filename or field)[-80:]))
    if parts.keys() != {"file", "table"} or not parts["file"] or len(parts["table"]) != 1:
        raise Refused("send a form with the tariff file and one table: curl -F file=@FILE -F table=@TABLE")
    return parts


def _preview(
    ledger: TheLedger,
    tariff: Annotated[list[str], Query(default_factory=list, description="Default: all.")],
    assume: Annotated[list[str], Query(default_factory=list, description="`hel:2011-04=69.86` or `hel=70`.")],
    family: Family = None,
    on: Annotated[Day | None, Query(description="Default: the day of each tariff's next sheet.")] = None,
) -> Preview:
    with ledger.read() as connection:
        return preview(
            connection, today(), Selection(names=tariff, family=family), on, read_assumptions(assume)
        )


@reading.get("/families", response_model=Page[FamilySize])
def list_families(ledger: TheLedger, window: Paging) -> Response:
    """Each family, with the number of its tariffs."""
    with ledger.read() as connection:
        found = [FamilySize(*entry) for entry in family_sizes(connection).items()]
    return answer(window.page(found[window.offset :]))


@reading.get("/preview", response_model=PreviewPage)
def get_preview(result: Annotated[Preview, Depends(_preview)], window: Paging) -> Response:
    """The coming sheets, due or not, and what is missing. Nothing is recorded."""
    page = window.page(result.tariffs[window.offset :])
    return answer(
        PreviewPage(result.is_assumed, result.families, result.causes, page.items, page.next_offset)
    )


@reading.get(
    "/preview.{format}",
    response_class=Response,
    responses={200: {"description": "A row for each price.", "content": {"*/*": {}}}},
)
def get_preview_document(
    format: Literal["csv", "xlsx"], result: Annotated[Preview, Depends(_preview)]
) -> Response:
    """The whole preview, as a spreadsheet."""
    from tarifwerk.exports.preview_table import preview_table
    from tarifwerk.exports.spreadsheets import WRITERS

    return attachment(
        Document(f"vorschau.{format}", _MEDIA_TYPES[format], WRITERS[format](preview_table(result)))
    )


@writing.post(
    "/families/files",
    response_model=TableAdded,
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}},
)
def add_table(
    ledger: TheLedger,
    actor: Actor,
    parts: Annotated[dict[str, list[_Part]], Depends(_parts)],
    column: Annotated[
        list[str], Query(default_factory=list, description="`HEAD=TARGET`, in place of `columns`.")
    ],
    correct: Annotated[Text | None, Query(description=CORRECT)] = None,
    dry_run: bool = False,
    sheet: Annotated[Text | None, Query(description="The table's sheet, where several fit.")] = None,
    decimal: Literal["comma", "point"] | None = None,
    dates: Literal["day-first", "month-first"] | None = None,
) -> Response:
    """Makes one tariff from each row of `table`, all or none. `file` is the family's; it may be repeated."""
    files, [upload] = parts["file"], parts["table"]
    columns = read_pairs(column, "column=Vertrag=id")
    templates = [Template(read_tariff_file(file.content, file.name), columns) for file in files]
    table = table_for(templates, upload.content, upload.name, Notation(decimal, dates, sheet))
    source = ", ".join(part.name for part in [*files, upload])
    provenance = Provenance(actor, correct, source, hashlib.sha256(upload.content).hexdigest())
    with ledger.read() if dry_run else ledger.write() as connection:
        return answer(adding.add_table(connection, templates, table, provenance, dry_run=dry_run))


@writing.post("/families/{id}/withdrawals", response_model=WithdrawnFile)
def withdraw_family_file(
    ledger: TheLedger, actor: Actor, family: Annotated[str, Path(alias="id")], body: DefinitionWithdrawal
) -> Response:
    """Takes back every definition that the family's file from that day has made."""
    with ledger.write() as connection:
        return answer(
            adding.withdraw_file(connection, family, body.valid_from, Provenance(actor, body.reason))
        )
