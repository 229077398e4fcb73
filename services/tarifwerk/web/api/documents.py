"""Sheets and histories as files."""

from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query, Response

from tarifwerk.exports import HistoryFormat, SheetFormat, draft_document, history_document, sheet_document
from tarifwerk.exports.bundles import Order, family_archive
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.fields import Day, KnownAt, Tariff
from tarifwerk.web.api.tariffs import Choice
from tarifwerk.web.attachments import ARCHIVE, archive_attachment, attachment

router = APIRouter(
    tags=["Documents"],
    default_response_class=Response,
    responses={
        200: {"description": "The file, with its name in Content-Disposition.", "content": {"*/*": {}}}
    },
)

FirstPage = Annotated[bool, Query(description="The prices without the annex. For pdf and html.")]


@router.get("/tariffs/{id}/sheet.{format}")
def get_sheet_document(
    ledger: TheLedger, choice: Choice, format: SheetFormat, first_page: FirstPage = False
) -> Response:
    """The Preisblatt, a spreadsheet, the workings, or BO4E JSON, for which `bo4e-standard` is recommended."""
    with ledger.read() as connection:
        version = choice.version(connection)
        return attachment(
            sheet_document(connection, version, format, known_at=choice.known_at, first_page=first_page)
        )


@router.get("/tariffs/{id}/draft.{format}")
def get_draft_document(
    ledger: TheLedger,
    tariff: Tariff,
    format: Literal["pdf", "html"],
    on: Annotated[Day | None, Query(description="The day. Default: the tariff's next date.")] = None,
    first_page: FirstPage = False,
) -> Response:
    """The Preisblatt of the newest figures, marked "Entwurf" while they are only previewed or held."""
    with ledger.read() as connection:
        return attachment(draft_document(connection, tariff, on, format, first_page=first_page))


@router.get("/families/{id}/documents", responses=ARCHIVE)
def get_family_documents(
    ledger: TheLedger,
    family: Annotated[str, Path(alias="id", description="The family's id.")],
    format: SheetFormat = "pdf",
    on: Annotated[Day | None, Query(description="The day. Default: today.")] = None,
    known_at: KnownAt = None,
    draft: Annotated[bool, Query(description="Also what is only previewed or held.")] = False,
    first_page: FirstPage = False,
) -> Response:
    """The sheet of each tariff of a family. `report.json` names those that have none for the day."""
    order = Order(format, on, known_at, draft=draft, first_page=first_page)
    with ledger.read() as connection:
        return archive_attachment(
            "preisblaetter.zip", lambda file: family_archive(connection, family, order, file)
        )


@router.get("/tariffs/{id}/history.{format}")
def get_history_document(ledger: TheLedger, tariff: Tariff, format: HistoryFormat) -> Response:
    """The tariff's price history, as a file."""
    with ledger.read() as connection:
        return attachment(history_document(connection, tariff, format))
