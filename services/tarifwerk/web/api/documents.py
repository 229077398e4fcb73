"""Sheets and histories as files."""

from fastapi import APIRouter, Response

from tarifwerk.exports import HistoryFormat, SheetFormat, history_document, sheet_document
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.fields import Tariff
from tarifwerk.web.api.tariffs import Choice
from tarifwerk.web.attachments import attachment

router = APIRouter(
    tags=["Documents"],
    default_response_class=Response,
    responses={
        200: {"description": "The file, with its name in Content-Disposition.", "content": {"*/*": {}}}
    },
)


@router.get("/tariffs/{id}/sheet.{format}")
def get_sheet_document(ledger: TheLedger, choice: Choice, format: SheetFormat) -> Response:
    """The Preisblatt, a spreadsheet or BO4E JSON."""
    with ledger.read() as connection:
        return attachment(sheet_document(connection, choice.version(connection), format))


@router.get("/tariffs/{id}/history.{format}")
def get_history_document(ledger: TheLedger, tariff: Tariff, format: HistoryFormat) -> Response:
    with ledger.read() as connection:
        return attachment(history_document(connection, tariff, format))
