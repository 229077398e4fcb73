"""Waiving part of one tariff's increase, and lifting that again."""

from datetime import date
from decimal import Decimal

from fastapi import APIRouter, Response

from tarifwerk.decisions.holds import ComputedSheet
from tarifwerk.decisions.waivers import checked_charges, lift_waivers, waive, waivers_on
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.tariff_frame import tariff_page
from tarifwerk.web.console.visits import Enterer, Reader, Visit, see
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/tariffs/{tariff}/waive")


@router.get("")
def increases(visit: Reader, tariff: str) -> Response:
    return _page(visit, tariff)


@router.post("")
def check_or_record(visit: Enterer, tariff: str) -> Response:
    """The first time shows the prices as they were understood, and the second records them."""
    form, on = visit.form, _day(visit.form)
    with form.attempt():
        charged = {key: form.required(f"net.{key}", form.price) for key in form.named("net.")}
        provenance, figures = visit.reasoned(), form.text("figures")
        if not form.text("seen"):
            with visit.ledger.read() as connection:
                checked_charges(ComputedSheet(connection, tariff, on), charged, figures)
            return _page(visit, tariff, charged)
        refuse_unless_seen(form, charged)
        with visit.ledger.write() as connection:
            waive(connection, tariff, on, charged, provenance, figures)
        return see(f"/tariffs/{tariff}", on=on, done="waived")
    return _page(visit, tariff)


@router.post("/lift")
def lift(visit: Enterer, tariff: str) -> Response:
    on = _day(visit.form)
    with visit.form.attempt():
        provenance = visit.reasoned()
        with visit.ledger.write() as connection:
            refuse_unless_seen(visit.form, waivers_on(connection, tariff, on))
            lift_waivers(connection, tariff, on, provenance)
        return see(f"/tariffs/{tariff}", on=on, done="lifted")
    return _page(visit, tariff)


def _day(form: Form) -> date:
    return form.required("on", form.date, Message("name the date of the increase"))


def _page(visit: Visit, tariff: str, charged: dict[str, Decimal] | None = None) -> Response:
    on, computed = _day(visit.form), None
    with visit.ledger.read() as connection:
        standing = waivers_on(connection, tariff, on)
        try:
            computed = ComputedSheet(connection, tariff, on)
        except Refused:
            if not standing:  # a waiver that no longer fits blocks its sheet, and can still be lifted
                raise
    return tariff_page(
        visit,
        "waive.html",
        tariff,
        on=on,
        computed=computed,
        raised=computed.waivable() if computed else {},
        names=PriceNames(computed.definition) if computed else PriceNames(),
        charged=charged,
        padded=_padded,
        standing=standing,
        digest_of=digest_of,
    )


def _padded(net: Decimal, like: str) -> Decimal:
    """With the price's own places: beside 1.250,24, a bare 1.245 could be read either way."""
    return net + Decimal(like) * 0
