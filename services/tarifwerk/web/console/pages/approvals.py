"""Approving, rejecting and waiving. A decision holds only for the figures that its page showed."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.decisions import holds, waivers
from tarifwerk.prices.states import status_of
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.visits import Enterer, Reader, see
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_date

router = APIRouter()


@router.get("/tariffs/{tariff}/waive")
def increases(visit: Reader, tariff: str) -> Response:
    on = visit.form.required("on", read_date, Message("name the date of the increase"))
    with visit.ledger.read() as connection:
        status = status_of(connection, tariff, today())
        computed = holds.ComputedSheet(connection, tariff, on)
    return visit.page("waive.html", tariff=status, computed=computed, names=PriceNames(computed.definition))


@router.post("/tariffs/{tariff}/waive")
def waive(visit: Enterer, tariff: str) -> Response:
    form = visit.form
    with form.attempt():
        charged = {key: form.required(f"net.{key}", form.price) for key in form.named("net.")}
        on, provenance = form.required("on", read_date), visit.reasoned()
        with visit.ledger.write() as connection:
            if form.text("lift"):
                waivers.lift_waivers(connection, tariff, on, provenance)
            else:
                waivers.waive(connection, tariff, on, charged, provenance, form.text("figures"))
        return see(f"/tariffs/{tariff}", on=on, done="waived")
    return increases(visit, tariff)
