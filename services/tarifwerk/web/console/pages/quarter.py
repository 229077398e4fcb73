"""The first page: each family's next date, and the steps that lead through it."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.operations.concerns import operating_concerns, timing_concerns
from tarifwerk.operations.status import read_status
from tarifwerk.prices.rounds import Round, publication, rounds
from tarifwerk.sources.state import source_states
from tarifwerk.web.bus_health import LaggingGroups
from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.links import link
from tarifwerk.web.console.scopes import Scope, names_by_tariff, previewing, round_asked_for
from tarifwerk.web.console.visits import Reader, see
from tarifwerk.what_if.round_preview import RoundPreview

router = APIRouter()
_PATIENCE_SECONDS = 0.7  # for the preview, which otherwise follows when the page renews itself
_MOST_RENEWALS = 60  # a repricer that is stopped must not keep the page reloading
_MOST_LISTED = 5


@router.get("/")
def quarter(visit: Reader, groups: LaggingGroups) -> Response:
    form = visit.form
    if form.text("q") or form.text("state"):
        return see("/tariffs", q=form.text("q"), state=form.text("state"))
    with visit.ledger.read() as connection:
        every = rounds(connection, today())
    if not every:
        return visit.page("welcome.html")
    round = round_asked_for(visit) if form.text("family") or form.text("on") else every[0]
    job = previewing(visit, round)
    with visit.ledger.read() as connection:
        status = read_status(connection, today(), with_causes=False, lagging_groups=groups)
        published = publication(connection, today(), round)
        four_eyes = four_eyes_policy(connection).is_on
        sources = {source.series: source for source in source_states(connection)}
    is_ready = job.ended.wait(_PATIENCE_SECONDS)
    preview: RoundPreview | None = job.result if is_ready else None
    listed = preview.sheets[:_MOST_LISTED] if preview else []
    typical = [moves.typical for moves in preview.prices if moves.typical] if preview else []
    renewals = form.optional("renewed", whole) or 0
    page = visit.page(
        "quarter.html",
        today=today(),
        rounds=[(one, Scope.of_round(one)) for one in every],
        round=round,
        scope=Scope.of_round(round),
        step=_step_at_hand(round, preview),
        job=job,
        preview=preview,
        listed=listed,
        names=names_by_tariff(visit, [one.tariff for one in listed + typical]),
        published=published,
        four_eyes=four_eyes,
        sources=sources,
        health=status,
        renewals=renewals,
        concerns=[*timing_concerns(status), *operating_concerns(status)],
    )
    if (round.states["due"] or not is_ready) and renewals < _MOST_RENEWALS:
        asked = {name: form.text(name) for name in ("family", "on", "done")}
        page.headers["Refresh"] = f"{1 + renewals // 5}; url={link('/', **asked, renewed=renewals + 1)}"
    return page


def _step_at_hand(round: Round, preview: RoundPreview | None) -> str | None:
    """None while there is nothing to do but wait."""
    if round.states["due"] or preview is None:
        return None
    if preview.needs or preview.obstacles:
        return "values"
    if round.states["held"] or round.states["rejected"]:
        return "approval"
    return "prices" if round.open else "documents"
