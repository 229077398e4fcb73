"""Index series, where their values came from, and the values that a source disputes."""

from collections import Counter

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.indices.series import all_series, series_view, tariffs_reading
from tarifwerk.ledger.observations import count_series, read_series
from tarifwerk.sources.disputes import Ruling, settle
from tarifwerk.sources.state import dismissals, disputes, source_states
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.trends import series_chart
from tarifwerk.web.console.visits import Enterer, Reader, see
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_number

router = APIRouter(prefix="/series")
_RULINGS: tuple[Ruling, ...] = ("accepted", "dismissed")


@router.get("")
def every_series(visit: Reader) -> Response:
    with visit.ledger.read() as connection:
        page = page_of(visit.form, count_series(connection))
        lines, sources = all_series(connection, page.size, page.offset), source_states(connection)
        disputed = Counter(dispute.series for dispute in disputes(connection))
    return visit.page("series_list.html", lines=lines, page=page, sources=sources, disputed=disputed)


@router.get("/{id}")
def one_series(visit: Reader, id: str) -> Response:
    with visit.ledger.read() as connection:
        waiting = disputes(connection, id)
        if waiting and read_series(connection, id) is None:
            return visit.page("series_waiting.html", id=id, disputes=waiting)
        series = series_view(connection, id)
        return visit.page(
            "series.html",
            id=id,
            series=series,
            chart=series_chart(series, today()),
            changes={change.id: change for change in series.changes},
            page=page_of(visit.form, len(series.values), 24),
            readers=tariffs_reading(connection, id),
            sources=[source for source in source_states(connection) if source.series == id],
            disputes=waiting,
            dismissals=[dismissal for dismissal in dismissals(connection) if dismissal.series == id],
        )


@router.post("/{id}")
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
