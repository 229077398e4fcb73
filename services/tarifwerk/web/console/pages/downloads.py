"""Documents, behind the console's sign-in."""

from fastapi import APIRouter, Response

from tarifwerk.exports import HistoryFormat, SheetFormat, history_document, sheet_document
from tarifwerk.prices.lookup import numbered
from tarifwerk.web.attachments import attachment
from tarifwerk.web.console.visits import Reader

router = APIRouter(prefix="/tariffs/{tariff}")


@router.get("/versions/{number}/sheet.{format}")
def sheet(visit: Reader, tariff: str, number: int, format: SheetFormat) -> Response:
    with visit.ledger.read() as connection:
        return attachment(sheet_document(connection, numbered(connection, tariff, number), format))


@router.get("/history.{format}")
def history(visit: Reader, tariff: str, format: HistoryFormat) -> Response:
    with visit.ledger.read() as connection:
        return attachment(history_document(connection, tariff, format))
