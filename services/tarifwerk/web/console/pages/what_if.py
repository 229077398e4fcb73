"""Assumed index values and draft tariff files. Nothing is recorded."""

from fastapi import APIRouter, Response

from tarifwerk.ledger.tariffs import tariff_names, tariff_row
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.web.console.forms import dated_numbers
from tarifwerk.web.console.sheet_choice import customer_in
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk.what_if.comparison import Comparison, compare
from tarifwerk.what_if.simulation import Assumptions, inputs_to_assume
from tarifwerk_tariffs.costs.customers import FIELDS
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_date, read_typed

router = APIRouter(prefix="/what-if")
_MOST_SUGGESTED = 200


@router.get("")
def ask(visit: Reader) -> Response:
    with visit.ledger.read() as connection, visit.form.attempt():
        visit.form.optional("tariff", lambda id: tariff_row(connection, id))
    return _page(visit, visit.form.text("tariff"), None, None)


@router.post("")
def answer(visit: Reader) -> Response:
    form, tariff, draft, result = visit.form, visit.form.text("tariff"), None, None
    with form.attempt():
        # Unstripped, so that a problem's line number is the one in the field.
        draft = form.optional("draft", lambda _: read_tariff_file(form.values["draft"].encode(), "draft"))
        tariff = tariff or (draft.definition.id if draft else "")
        if not tariff:
            form.required("draft", str, Message("paste a tariff file, or choose a tariff above"))
        assumed = Assumptions(
            {id: form.required(f"values.{id}", dated_numbers) for id in form.named("values.")},
            {id: form.required(f"onward.{id}", read_typed) for id in form.named("onward.")},
            drafts=[draft.definition] if draft else [],
        )
        until = form.optional("until", read_date)
        customer = customer_in(form) if any(map(form.text, FIELDS.values())) else None
        with visit.ledger.read() as connection:
            result = compare(connection, tariff, assumed, until, customer)
    return _page(visit, tariff, draft.definition if draft else None, result)


def _page(visit: Visit, tariff: str, draft: Definition | None, result: Comparison | None) -> Response:
    drafts = [draft] if draft else []
    with visit.ledger.read() as connection:
        inputs, recorded = inputs_to_assume(connection, tariff, drafts)
        own = [each for each in (*definitions_of(connection, tariff), *drafts) if each.id == tariff]
        suggested = tariff_names(connection, _MOST_SUGGESTED)
    return visit.page(
        "what_if.html",
        definition=own[-1] if own else None,
        inputs=inputs,
        recorded=recorded,
        suggested=suggested,
        result=result,
    )
