"""Typing, correcting and withdrawing index values: the grid, what was understood, and the confirmation."""

from collections.abc import Sequence

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.indices.editing import PlannedEdit, plan_edit, record_edit
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.observations import read_series
from tarifwerk.prices.causes import waiting_causes
from tarifwerk.web.console.bindings import code_of, refuse_unless_shown
from tarifwerk.web.console.effects import effects_of
from tarifwerk.web.console.jobs import while_unfinished
from tarifwerk.web.console.scopes import Scope, after_new_values, previewing, round_asked_for
from tarifwerk.web.console.value_grids import edits_in, grid_of, periods_in, series_in
from tarifwerk.web.console.visits import Enterer, Reader, Visit, see
from tarifwerk.web.console.wording import CHOICES
from tarifwerk.what_if.round_preview import needs_among
from tarifwerk_tariffs.values.periods import Frequency

router = APIRouter(prefix="/values")


@router.get("")
def grids(visit: Reader) -> Response:
    """Of one series, or of all that a family lacks."""
    form = visit.form
    chosen = form.text("series")
    if form.text("family"):
        job = previewing(visit, round_asked_for(visit))
        if progress := while_unfinished(visit, job):
            return progress
        needs = job.outcome().needs
    else:
        with visit.ledger.read() as connection:
            needs = needs_among(connection, waiting_causes(connection, today()))
    by_series = {need.series: need for need in needs}
    ids = [chosen] if chosen else sorted({*by_series, *series_in(form)})
    if not ids:
        return see("/series")
    with visit.ledger.read() as connection:
        asked = _period_asked_for(connection, visit, chosen)
        shown = [grid_of(connection, id, by_series.get(id), periods_in(form, id) + asked) for id in ids]
    return visit.page(
        "values.html",
        grids=shown,
        scope=Scope.of(visit),
        frequencies={one: CHOICES[one] for one in Frequency},
    )


@router.post("")
def back(visit: Enterer) -> Response:
    return grids(visit)


@router.post("/preview")
def understood(visit: Enterer) -> Response:
    with visit.form.attempt(), visit.ledger.read() as connection:
        plans = [plan_edit(connection, edit) for edit in edits_in(connection, visit.form)]
        return visit.step(
            "values_preview.html",
            plans=plans,
            code=_code(connection, plans),
            effects=effects_of(connection, [plan.after for plan in plans]),
        )
    return grids(visit)


@router.post("/confirm")
def confirm(visit: Enterer) -> Response:
    with visit.form.attempt():
        with visit.ledger.write() as connection:
            edits = edits_in(connection, visit.form)
            plans = [plan_edit(connection, edit) for edit in edits]
            refuse_unless_shown(visit.form.text("previewed"), _code(connection, plans))
            by = visit.reasoned() if any(plan.needs_reason for plan in plans) else visit.provenance(None)
            for edit in edits:
                record_edit(connection, edit, by)
        return after_new_values(visit, edits[0].series) if plans[0].after.values else see("/series")
    return understood(visit)


def _code(connection: Connection, plans: Sequence[PlannedEdit]) -> str:
    return code_of(connection, [(plan.after.id, plan.entered, plan.withdrawn) for plan in plans])


def _period_asked_for(connection: Connection, visit: Visit, id: str) -> list[str]:
    form, series = visit.form, read_series(connection, id)
    with form.attempt():
        period = form.optional(
            "period", lambda typed: form.period(typed, series.frequency if series else None)
        )
        return [period] if period else []
    return []
