"""Approving, rejecting and waiving. A decision holds only for the figures that its page showed."""

from datetime import date

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from tarifwerk.clock import today
from tarifwerk.decisions import holds
from tarifwerk.ledger.record import read_record
from tarifwerk.prices.lookup import numbered, tariff_row
from tarifwerk.prices.states import in_state, summary, tariff_statuses
from tarifwerk.web.console.forms import bounded_number, one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.sheet_choice import status_of
from tarifwerk.web.console.visits import Reader, Writer, see
from tarifwerk.web.console.workings import working
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.explain import explain
from tarifwerk_tariffs.timeline.decisions import Verdict, fingerprint
from tarifwerk_tariffs.values.notation import read_date

router = APIRouter()
_VERDICTS: tuple[Verdict, ...] = ("approved", "rejected")


class _Computed:
    """The sheet that starts on a day, published or held, as the ledger's facts give it now."""

    def __init__(self, connection: Connection, tariff: str, on: date) -> None:
        self.facts = read_record(connection, [tariff_row(connection, tariff).id]).facts()
        timeline = self.facts.timeline(tariff)
        sheets, stop = timeline.sheets(through=on)
        sheets += [stop.proposal] if stop.proposal else []
        if not sheets or sheets[-1].valid_from != on or not (compiled := timeline.definition_on(on)):
            raise NotFound(f"no sheet of {tariff} starts on {on}")
        self.sheet, self.before = sheets[-1], sheets[-2] if sheets[:-1] else None
        self.figures, self.names = fingerprint(self.sheet), PriceNames(compiled.definition)


@router.get("/approvals")
def waiting(visit: Reader) -> Response:
    with visit.ledger.read() as connection:
        counts = summary(connection, today()).counts
        page = page_of(visit.form, counts["held"] + counts["rejected"])
        held = in_state(today(), "held", "rejected")
        rows = tariff_statuses(connection, today(), held, limit=page.size, offset=page.offset)
    return visit.page("approvals.html", rows=rows, page=page, due=counts["due"])


@router.get("/approvals/{tariff}")
def proposal(visit: Reader, tariff: str) -> Response:
    with visit.ledger.read() as connection:
        status, held = status_of(connection, tariff), holds.proposal(connection, tariff, today())
        computed = _Computed(connection, tariff, held.valid_from)
        old = numbered(connection, tariff, held.supersedes).sheet if held.supersedes else computed.before
    worked = working(
        explain(computed.facts, tariff, computed.before, computed.sheet), visit.form.text("price")
    )
    return visit.page(
        "proposal.html", tariff=status, held=held, old=old, names=computed.names, working=worked
    )


@router.post("/approvals/{tariff}")
def decide(visit: Writer, tariff: str) -> Response:
    with visit.form.attempt():
        verdict, provenance = visit.form.required("verdict", one_of(*_VERDICTS)), visit.reasoned()
        with visit.ledger.write() as connection:
            held = holds.decide(connection, tariff, verdict, visit.form.text("figures"), provenance, today())
        return see(f"/tariffs/{tariff}", on=verdict == "approved" and held.valid_from, done=verdict)
    return proposal(visit, tariff)


@router.get("/tariffs/{tariff}/waive")
def increases(visit: Reader, tariff: str) -> Response:
    on = visit.form.required("on", read_date, "name the date of the increase")
    with visit.ledger.read() as connection:
        status, computed = status_of(connection, tariff), _Computed(connection, tariff, on)
    raised = {
        key: price
        for key, price in computed.sheet.prices.items()
        if computed.before and key in computed.before.prices
        if "computed" in price or computed.sheet.net(key) > computed.before.net(key)
    }
    return visit.page("waive.html", tariff=status, computed=computed, raised=raised)


@router.post("/tariffs/{tariff}/waive")
def waive(visit: Writer, tariff: str) -> Response:
    form = visit.form
    with form.attempt():
        charged = {key: form.required(f"net.{key}", bounded_number) for key in form.named("net.")}
        on, provenance = form.required("on", read_date), visit.reasoned()
        with visit.ledger.write() as connection:
            if _Computed(connection, tariff, on).figures != form.text("figures"):
                raise Refused("the prices were restated meanwhile: look at them again before you waive")
            holds.waive(connection, tariff, on, charged, provenance)
        return see(f"/tariffs/{tariff}", on=on, done="waived")
    return increases(visit, tariff)
