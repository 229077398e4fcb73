"""Documents, behind the console's sign-in."""

from typing import Literal

from fastapi import APIRouter, Response

from tarifwerk.exports import HistoryFormat, SheetFormat, draft_document, history_document, sheet_document
from tarifwerk.prices.lookup import numbered
from tarifwerk.web.attachments import attachment
from tarifwerk.web.console.visits import Reader

router = APIRouter(prefix="/tariffs/{tariff}")


@router.get("/versions/{number}/sheet.{format}")
def sheet(visit: Reader, tariff: str, number: int, format: SheetFormat, first_page: bool = False) -> Response:
    with visit.ledger.read() as connection:
        version = numbered(connection, tariff, number)
        return attachment(sheet_document(connection, version, format, first_page=first_page))


@router.get("/draft.{format}")
def draft(visit: Reader, tariff: str, format: Literal["pdf", "html"]) -> Response:
    on = visit.form.optional("on", visit.form.date)
    with visit.ledger.read() as connection:
        return attachment(draft_document(connection, tariff, on, format))


@router.get("/history.{format}")
def history(visit: Reader, tariff: str, format: HistoryFormat) -> Response:
    with visit.ledger.read() as connection:
        return attachment(history_document(connection, tariff, format))
