"""Assumed index values and draft tariff files. Nothing is recorded."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.ledger.tariffs import tariff_names, tariff_row
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.web.console.sheet_choice import MOST_SUGGESTED, customer_in
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk.what_if.comparison import Comparison, compare
from tarifwerk.what_if.simulation import Assumptions, inputs_to_assume
from tarifwerk_tariffs.costs.customers import FIELDS
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/what-if")


@router.get("")
def ask(visit: Reader) -> Response:
    """A chosen tariff shows its prices at once, without assumptions."""
    tariff, result = visit.form.text("tariff"), None
    with visit.ledger.read() as connection, visit.form.attempt():
        if visit.form.optional("tariff", lambda id: tariff_row(connection, id)):
            result = compare(connection, tariff, Assumptions())
    return _page(visit, tariff, Assumptions(), result)


@router.post("")
def answer(visit: Reader) -> Response:
    form, tariff, assumed, result = visit.form, visit.form.text("tariff"), Assumptions(), None
    with form.attempt():
        # Unstripped, so that a problem's line number is the one in the field.
        draft = form.optional("draft", lambda _: read_tariff_file(form.values["draft"].encode(), "draft"))
        drafts = [draft.definition] if draft else []
        tariff, assumed = tariff or (drafts[0].id if drafts else ""), Assumptions(drafts=drafts)
        if not tariff:
            form.required("draft", str, Message("paste a tariff file, or choose a tariff above"))
        assumed = Assumptions(
            {id: form.required(f"values.{id}", form.dated_numbers) for id in form.named("values.")},
            {id: form.required(f"onward.{id}", form.number) for id in form.named("onward.")},
            drafts=drafts,
        )
        until = form.optional("until", form.date)
        customer = customer_in(form) if any(map(form.text, FIELDS.values())) else None
        with visit.ledger.read() as connection:
            result = compare(connection, tariff, assumed, until, customer)
    return _page(visit, tariff, assumed, result)


def _page(visit: Visit, tariff: str, assumed: Assumptions, result: Comparison | None) -> Response:
    with visit.ledger.read() as connection:
        inputs, recorded = inputs_to_assume(connection, tariff, assumed.drafts)
        own = [each for each in (*definitions_of(connection, tariff), *assumed.drafts) if each.id == tariff]
        suggested = tariff_names(connection, MOST_SUGGESTED)
    return visit.page(
        "what_if.html",
        definition=own[-1] if own else None,
        inputs=inputs,
        recorded=recorded,
        suggested=suggested,
        assumed=assumed,
        result=result,
        today=today(),
    )
