"""Price sheets: one, or those of all tariffs on a day."""

import hashlib
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from tarifwerk.as_json import as_json
from tarifwerk.clock import today
from tarifwerk.prices.current import usual_sheet
from tarifwerk.prices.lookup import chosen, day_meant
from tarifwerk.prices.snapshots import Sheets, sheets_on
from tarifwerk.prices.views import SheetView, sheet_view
from tarifwerk.web.access import TheLedger, read_briefly
from tarifwerk.web.api.answers import DEFAULT_LIMIT, Limit
from tarifwerk.web.api.fields import Family, KnownAt, On, Tariff, VersionNumber
from tarifwerk.web.problems import documented

router = APIRouter(tags=["Tariffs"])

_UNCHANGED: dict[int | str, dict[str, Any]] = {304: {"description": "`If-None-Match` names its `ETag`."}}


@router.get("/tariffs/{id}/sheet", response_model=SheetView, responses=_UNCHANGED)
async def get_sheet(
    request: Request,
    ledger: TheLedger,
    tariff: Tariff,
    on: On = None,
    known_at: KnownAt = None,
    version: VersionNumber = None,
) -> Response:
    """The price sheet in force on a day. A day that is not priced yet is a 404 with the reason."""

    def look_up() -> SheetView:
        with ledger.read() as connection:
            found = chosen(connection, tariff, on, known_at, version)
            return sheet_view(connection, found, known_at, day_meant(on, version))

    sheet = None
    if known_at is None and version is None:
        sheet = await read_briefly(ledger, lambda connection: usual_sheet(connection, tariff, on or today()))
    return _unless_known(request, sheet or await run_in_threadpool(look_up))


@router.get(
    "/sheets",
    response_model=Sheets,
    responses=_UNCHANGED | documented({409: "The page is not one of this ledger."}),
)
def list_sheets(
    request: Request,
    ledger: TheLedger,
    on: On = None,
    family: Family = None,
    page: Annotated[str | None, Query(max_length=300, description="The last answer's `next_page`.")] = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Response:
    """The sheets in force on a day, by tariff. All pages show the ledger as it stood at the first."""
    with ledger.read() as connection:
        return _unless_known(request, sheets_on(connection, on, family, page, limit))


def _unless_known(request: Request, document: object) -> Response:
    """The tag is of the whole answer: a version's hash would not show that it may be restated."""
    body = as_json(document)
    tag = f'"{hashlib.sha256(body).hexdigest()[:32]}"'
    headers = {"ETag": tag, "Cache-Control": "private, no-cache"}
    asked = ",".join(request.headers.getlist("if-none-match")).split(",")
    if any(one.strip().removeprefix("W/") in (tag, "*") for one in asked):
        return Response(status_code=304, headers=headers)
    return Response(body, media_type="application/json", headers=headers)
