"""Index series, where their values came from, and the values that a source disputes."""

import asyncio
from collections import Counter

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.indices.series import (
    all_series,
    products_of,
    series_view,
    series_without_values,
    tariffs_reading,
    units_expected,
)
from tarifwerk.ledger.observations import count_series, read_series
from tarifwerk.sources.disputes import Ruling, settle
from tarifwerk.sources.fetching import Outcome
from tarifwerk.sources.on_request import configuration_for, fetch_now
from tarifwerk.sources.state import dismissals, disputes, source_states
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.jobs import Job, start_job
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.trends import series_chart
from tarifwerk.web.console.visits import Enterer, Reader, Visit, see
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.futures import ANY_PERIOD
from tarifwerk_tariffs.values.notation import read_number

router = APIRouter()
_RULINGS: tuple[Ruling, ...] = ("accepted", "dismissed")


@router.get("/series")
def every_series(visit: Reader) -> Response:
    with visit.ledger.read() as connection:
        page = page_of(visit.form, count_series(connection))
        return visit.page(
            "series_list.html",
            lines=all_series(connection, page.size, page.offset),
            page=page,
            lacking=series_without_values(connection),
            sources=source_states(connection),
            disputed=Counter(dispute.series for dispute in disputes(connection)),
        )


@router.get("/series/{id}")
def one_series(visit: Reader, id: str) -> Response:
    with visit.ledger.read() as connection:
        waiting, readers = disputes(connection, id), tariffs_reading(connection, id)
        sources = [source for source in source_states(connection) if source.series == id]
        shared = {"id": id, "disputes": waiting, "readers": readers, "sources": sources}
        is_future = id.endswith(ANY_PERIOD)
        if (waiting or readers or sources) and (is_future or read_series(connection, id) is None):
            products = products_of(connection, id) if is_future else None
            units = units_expected(connection, id)
            return visit.page("series_waiting.html", 200, products=products, units=units, **shared)
        series = series_view(connection, id)
        return visit.page(
            "series.html",
            200,
            series=series,
            chart=series_chart(series, today()),
            changes={change.id: change for change in series.changes},
            page=page_of(visit.form, len(series.values), 24),
            dismissals=[dismissal for dismissal in dismissals(connection) if dismissal.series == id],
            **shared,
        )


@router.post("/series/{id}")
def settle_dispute(visit: Enterer, id: str) -> Response:
    form = visit.form
    with form.attempt():
        decision = form.required("decision", one_of(*_RULINGS))
        period, _, offered = form.required("dispute", str, Message("choose a value")).partition("=")
        value, provenance = read_number(offered), visit.reasoned()
        with visit.ledger.write() as connection:
            settle(connection, id, decision, {period: value}, provenance)
            has_page = read_series(connection, id) or disputes(connection, id)
        return see(f"/series/{id}" if has_page else "/series", done=decision)
    return one_series(visit, id)


@router.post("/sources/fetch")
def fetch(visit: Enterer) -> Response:
    """The source of one series, or else all."""
    ids = [visit.form.text("series")] if visit.form.text("series") else []
    actor = visit.provenance(None).actor

    def work(job: Job) -> list[Outcome]:
        data = visit.settings.data
        return asyncio.run(fetch_now(visit.ledger, data, configuration_for(data, ids), ids, actor))

    def show(again: Visit, outcomes: list[Outcome]) -> Response:
        return again.page("fetched.html", outcomes=outcomes)

    return start_job(visit, Message("Fetching index values"), work, show, retry=every_series)
