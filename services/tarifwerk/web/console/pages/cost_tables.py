"""The cost of a period for a table of customers. The table stays out of ledger, log and address."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import get_args

from fastapi import APIRouter, Response

from tarifwerk.costs.corrections import recent_corrections
from tarifwerk.costs.customers import HEADS
from tarifwerk.costs.tables import CustomerFile, TableCost, costs_of_table
from tarifwerk.exports.costs import CostFormat, table_document
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.user_tables import Notation, UserTable, head_key, read_table
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.web.console.jobs import Job, ResultFile, start_job
from tarifwerk.web.console.pages.costs import compared_with, split_in
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/costs/table")
_ROWS_SHOWN = 50
_SAMPLES = 3
_TARIFFS_ASKED = 20  # for their options
_USUAL_HEADS = {
    "tariff": ("tarif", "vertrag", "vertragsnummer"),
    "from": ("von", "beginn", "ab"),
    "until": ("bis", "ende"),
    "kwh": ("verbrauch", "verbrauch kwh", "verbrauch (kwh)", "menge"),
    "kw": ("leistung", "anschlussleistung", "leistung kw", "leistung (kw)"),
    "m2": ("fläche", "wohnfläche", "m²"),
    "m3": ("warmwasser", "m³"),
    "lh": ("durchfluss", "l/h"),
    "name": ("kunde", "vorname", "nachname"),
}


@dataclass(frozen=True)
class Result:
    costs: TableCost  # with only its first rows
    count: int
    has_caveats: bool
    against: datetime | None
    files: dict[str, ResultFile]


@router.get("")
def choose(visit: Reader) -> Response:
    return visit.page("cost_table.html", table=None)


@router.post("")
def match(visit: Reader) -> Response:
    form = visit.form
    with form.attempt():
        upload = Upload.of(visit)
        table = read_table(upload.content, upload.name, notation=_notation(form))
        guessed = {head: _likely_target(head) for head in table.heads}
        options = _options(visit, table, guessed)
        samples = {head: list(table.texts(head).values())[:_SAMPLES] for head in table.heads}
        guessed |= {head: head_key(head) for head in table.heads if head_key(head) in options}
        with visit.ledger.read() as connection:
            corrections = recent_corrections(connection)
        return visit.page(
            "cost_table.html",
            table=table,
            guessed=guessed,
            samples=samples,
            options=options,
            corrections=corrections,
        )
    return choose(visit)


@router.post("/run")
def run(visit: Reader) -> Response:
    form = visit.form
    with form.attempt():
        upload, split = Upload.of(visit), split_in(form)
        heads = {form.text(f"head.{at}"): form.text(f"column.{at}") for at in form.named("head.")}
        # Left unmapped, a column called like a target would be read as one.
        columns = {head: target or f"-{head}" for head, target in heads.items()}
        first, last = form.optional("from", form.date), form.optional("until", form.date)
        file = CustomerFile(upload.name, upload.content, columns, _notation(form), first, last)
        with visit.ledger.read() as connection:
            against = compared_with(form, recent_corrections(connection))

        def work(job: Job) -> Result:
            costs = costs_of_table(visit.ledger, file, split, against=against, progress=job.advance)
            return _result(job, costs, against)

        def show(again: Visit, result: Result) -> Response:
            return again.page("cost_table_result.html", result=result)

        return start_job(visit, Message("Working out the costs"), work, show, retry=match)
    return match(visit)


def _result(job: Job, costs: TableCost, against: datetime | None) -> Result:
    files = {}
    for format in get_args(CostFormat):
        document = table_document(costs, format)
        files[format] = job.file(document.filename, document.media_type)
        files[format].content.write(document.content)
    rows = costs.customers
    has_caveats = any(row.provisional or row.may_be_restated for row in rows)
    return Result(replace(costs, customers=rows[:_ROWS_SHOWN]), len(rows), has_caveats, against, files)


def _notation(form: Form) -> Notation:
    return Notation(
        form.optional("decimal", one_of("comma", "point")),
        form.optional("dates", one_of("day-first", "month-first")),
        form.optional("sheet", str),
    )


def _likely_target(head: str) -> str:
    key = head_key(head)
    if key in HEADS and key != "address":
        return key
    return next((target for target, usual in _USUAL_HEADS.items() if key in usual), "")


def _options(visit: Visit, table: UserTable, guessed: dict[str, str]) -> dict[str, str]:
    """Those of the table's first tariffs, each with its label."""
    heads = [head for head, target in guessed.items() if target == "tariff"]
    ids = dict.fromkeys(cell.lower() for head in heads for cell in table.texts(head).values())
    options: dict[str, str] = {}
    with visit.ledger.read() as connection:
        for id in list(ids)[:_TARIFFS_ASKED]:
            for definition in definitions_of(connection, id):
                options |= {name: option.label or name for name, option in definition.options.items()}
    return options
