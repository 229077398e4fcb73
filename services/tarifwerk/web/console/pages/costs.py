"""One customer's cost of a period, and what a correction is worth. POST keeps quantities out of addresses."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import get_args

from fastapi import APIRouter, Response

from tarifwerk.costs.corrections import corrections_of, just_before
from tarifwerk.costs.periods import Cost, cost_of
from tarifwerk.exports.costs import CostFormat, cost_document
from tarifwerk.ledger.changes import Change
from tarifwerk.ledger.tariffs import tariff_names, tariff_row
from tarifwerk.prices.calculations import definitions_behind, definitions_of
from tarifwerk.prices.lookup import versions_of
from tarifwerk.web.attachments import attachment
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.web.console.sheet_choice import MOST_SUGGESTED, customer_in
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk_tariffs.costs.periods import Period
from tarifwerk_tariffs.costs.weights import SCALES, Split
from tarifwerk_tariffs.errors import Refused

router = APIRouter(prefix="/costs")


@router.get("")
def ask(visit: Reader) -> Response:
    return _page(visit, None)


@router.post("")
def answer(visit: Reader) -> Response:
    form, cost = visit.form, None
    with form.attempt():
        tariff = form.required("tariff", str)
        first, last = form.required("from", form.date), form.required("until", form.date)
        readings = form.optional("readings", lambda typed: _readings(form, typed)) or {}
        period, customer = Period(first, last, split_in(form), readings), customer_in(form)
        with visit.ledger.read() as connection:
            against = compared_with(form, corrections_of(connection, tariff))
            cost = cost_of(connection, tariff, period, customer, against=against)
        format: CostFormat | None = form.optional("format", one_of(*get_args(CostFormat)))
        if format:
            return attachment(cost_document(cost, format))
    return _page(visit, cost)


def split_in(form: Form) -> Split:
    return form.optional("split", one_of(*SCALES)) or "degree-days"


def compared_with(form: Form, corrections: Sequence[Change]) -> datetime | None:
    """The moment before the chosen correction, or a typed one."""
    by_id = {str(change.id): change for change in corrections}
    chosen, typed = form.optional("correction", one_of(*by_id)), form.optional("against", form.moment)
    if chosen and typed:
        form.culprit = "against"
        raise Refused("choose a correction or give a time, not both")
    return just_before(by_id[chosen]) if chosen else typed


def _readings(form: Form, typed: str) -> dict[date, Decimal]:
    readings: dict[date, Decimal] = {}
    for line in filter(None, map(str.strip, typed.splitlines())):
        written, *used = re.split(r"\s*[=;\t][\s=;]*|\s+", line, maxsplit=1)
        if not used:
            raise Refused("{line!r} should be a date and the kWh used until then", line=line[:40])
        day, quantity = form.date(written), form.quantity(used[0])
        if readings.setdefault(day, quantity) != quantity:
            raise Refused("{period} is given twice", period=day)
    return readings


def _page(visit: Visit, cost: Cost | None) -> Response:
    tariff, form = visit.form.text("tariff"), visit.form
    definitions, corrections, made_by = [], [], {}
    with visit.ledger.read() as connection:
        with form.attempt():
            if form.optional("tariff", lambda id: tariff_row(connection, id)):
                definitions, corrections = (
                    definitions_of(connection, tariff),
                    corrections_of(connection, tariff),
                )
        if cost:
            made_by = definitions_behind(connection, versions_of(connection, tariff))
        suggested = tariff_names(connection, MOST_SUGGESTED)
    return visit.page(
        "costs.html",
        definitions=definitions,
        corrections=corrections,
        suggested=suggested,
        cost=cost,
        made_by=made_by,
        against=compared_with(form, corrections) if cost else None,
    )
