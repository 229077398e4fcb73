"""Assumed index values and draft tariff files. Nothing is recorded."""

from datetime import timedelta

from fastapi import APIRouter, Response
from sqlalchemy import select

from tarifwerk.clock import today
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import tariffs
from tarifwerk.prices.lookup import tariff_row
from tarifwerk.web.console.comparisons import Comparison, compare
from tarifwerk.web.console.forms import dated_numbers, number
from tarifwerk.web.console.sheet_choice import customer_in
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk.what_if.simulation import Assumptions
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.values.notation import read_date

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
            form.required("draft", str, "paste a tariff file, or choose a tariff above")
        assumed = Assumptions(
            {id: form.required(f"values.{id}", dated_numbers) for id in form.named("values.")},
            {id: form.required(f"onward.{id}", number) for id in form.named("onward.")},
            drafts=[draft.definition] if draft else [],
        )
        until = form.optional("until", read_date) or today() + timedelta(365)
        customer = customer_in(form) if form.text("kwh") or form.text("kw") else None
        with visit.ledger.read() as connection:
            result = compare(connection, tariff, assumed, until, customer)
    return _page(visit, tariff, draft.definition if draft else None, result)


def _page(visit: Visit, tariff: str, draft: Definition | None, result: Comparison | None) -> Response:
    drafts = [CompiledDefinition(draft)] if draft else []
    with visit.ledger.read() as connection:
        facts = read_record(connection, [tariff], [id for d in drafts for id in d.series_used()]).facts()
        known = select(tariffs.c.id, tariffs.c.name).order_by(tariffs.c.id).limit(_MOST_SUGGESTED)
        suggested = connection.execute(known).all()
    all_compiled = [compiled for own in (*facts.definitions.values(), drafts) for compiled in own]
    own = [compiled.definition for compiled in all_compiled if compiled.definition.id == tariff]
    inputs = {spec.series: spec for c in all_compiled for spec in c.definition.inputs.values() if spec.series}
    return visit.page(
        "what_if.html",
        definition=own[-1] if own else None,
        inputs=inputs,
        recorded=facts.series,
        suggested=suggested,
        result=result,
    )
