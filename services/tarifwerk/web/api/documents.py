"""Sheets and histories as files."""

from fastapi import APIRouter, Response

from tarifwerk.exports import Document, HistoryFormat, SheetFormat, history_document, sheet_document
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.fields import Tariff
from tarifwerk.web.api.tariffs import Choice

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
        return _download(sheet_document(connection, choice.version(connection), format))


@router.get("/tariffs/{id}/history.{format}")
def get_history_document(ledger: TheLedger, tariff: Tariff, format: HistoryFormat) -> Response:
    with ledger.read() as connection:
        return _download(history_document(connection, tariff, format))


def _download(document: Document) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{document.filename}"'}
    return Response(document.content, headers=headers, media_type=document.media_type)
