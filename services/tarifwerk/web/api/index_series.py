"""Index series, to read."""

from fastapi import APIRouter, Response

from tarifwerk.indices.series import SeriesLine, SeriesView, all_series, series_view
from tarifwerk.ledger.observations import count_series
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import Page, Paging, answer
from tarifwerk.web.api.fields import KnownAt, Series

router = APIRouter(tags=["Series"])


@router.get("/series", response_model=Page[SeriesLine])
def list_series(ledger: TheLedger, window: Paging) -> Response:
    """By id. A page is short by the series that are wholly withdrawn, so follow `next_offset`."""
    with ledger.read() as connection:
        lines = all_series(connection, window.limit, window.offset)
        total = count_series(connection)
    end = window.offset + window.limit
    return answer(Page(lines, end if end < total else None))


@router.get("/series/{id}", response_model=SeriesView)
def get_series(ledger: TheLedger, series: Series, known_at: KnownAt = None) -> Response:
    """Its values, gaps and corrections, and who recorded each."""
    with ledger.read() as connection:
        return answer(series_view(connection, series, known_at))
