"""Letters from a table of customers, and a family's Preisblätter. Neither records anything."""

from collections import Counter
from dataclasses import dataclass, field

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.costs.customers import CustomerRow
from tarifwerk.exports import SheetFormat
from tarifwerk.exports.bundles import Bundle, Order, family_archive
from tarifwerk.exports.letters.mailing import Mailing, PostRoom, letters_archive
from tarifwerk.exports.letters.reports import Entry, Report
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.rounds import Round
from tarifwerk.prices.states import tariff_statuses
from tarifwerk.web.console.addressees import Addressees
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.web.console.jobs import Job, ResultFile, start_job
from tarifwerk.web.console.scopes import Scope, round_asked_for
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

router = APIRouter()
_FORMATS: tuple[SheetFormat, ...] = ("pdf", "html", "xlsx", "csv", "workings", "bo4e-standard")
_SAMPLE_ROWS, _TARIFFS_ASKED = 5, 20


@dataclass(frozen=True)
class Checked:
    addressees: Addressees
    mailing: Mailing
    entries: list[Entry] = field(default_factory=list)
    samples: list[CustomerRow] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    code: str = ""
    problem: Message | None = None


@router.get("/letters")
def choose_table(visit: Reader) -> Response:
    return _page(visit, "letters.html")


@router.post("/letters")
def check(visit: Reader) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        upload, mailing, round = Upload.of(visit, "table"), _mailing(form), round_asked_for(visit)
        options, refusal = _options(visit, round), form.problem

        def work(job: Job) -> Checked:
            addressees = Addressees(upload, form, round.family, options)
            try:
                customers = addressees.customers()
                with ledger.read() as connection:
                    room = PostRoom(connection, customers, mailing)
                    entries = room.check(job.advance)
                    code = addressees.code(connection)
            except Refused as fault:
                return Checked(addressees, mailing, problem=fault.message)
            samples = customers.rows[:_SAMPLE_ROWS]
            return Checked(addressees, mailing, entries, samples, room.warnings, code, refusal)

        def show(visit: Visit, checked: Checked) -> Response:
            visit.form.problem = checked.problem
            return _page(visit, "letters_check.html", checked=checked, counts=_counts(checked.entries))

        return start_job(visit, Message("Checking the customers"), work, show, choose_table)
    return choose_table(visit)


@router.post("/letters/write")
def write(visit: Reader) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        upload, mailing, round = Upload.of(visit, "table"), _mailing(form), round_asked_for(visit)
        options, with_print_file = _options(visit, round), bool(form.text("print_file"))

        def work(job: Job) -> tuple[ResultFile, Report]:
            addressees = Addressees(upload, form, round.family, options)
            customers = addressees.customers()

            def advance(done: int, total: int) -> None:
                if done <= job.done:  # the count starts again once all rows are checked
                    job.title = Message("Writing the letters")
                job.advance(done, total)

            file = job.file(f"briefe-{mailing.on}.zip")
            with ledger.read() as connection:
                if addressees.code(connection) != form.text("previewed"):
                    raise Refused("no letter was written, since things have changed: check this new preview")
                report = letters_archive(
                    connection,
                    customers,
                    mailing,
                    file.content,
                    with_print_file=with_print_file,
                    progress=advance,
                )
            return file, report

        def show(visit: Visit, made: tuple[ResultFile, Report]) -> Response:
            file, report = made
            return _page(
                visit, "letters_done.html", file=file, report=report, counts=_counts(report.customers)
            )

        return start_job(visit, Message("Checking the customers"), work, show, check)
    return choose_table(visit)


@router.get("/documents")
def choose_documents(visit: Reader) -> Response:
    return _page(visit, "documents.html", file=None)


@router.post("/documents")
def make_documents(visit: Reader) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        family = round_asked_for(visit).family
        order = Order(
            form.required("format", one_of(*_FORMATS)),
            form.required("on", form.date),
            draft=bool(form.text("draft")),
            first_page=bool(form.text("first_page")),
        )

        def work(job: Job) -> tuple[ResultFile, Bundle]:
            file = job.file(f"preisblaetter-{family or 'tarife'}-{order.on}.zip")
            with ledger.read() as connection:
                return file, family_archive(connection, family, order, file.content, job.advance)

        def show(visit: Visit, made: tuple[ResultFile, Bundle]) -> Response:
            return _page(visit, "documents.html", file=made[0], bundle=made[1])

        return start_job(visit, Message("Making the Preisblätter"), work, show, choose_documents)
    return choose_documents(visit)


def _page(visit: Visit, template: str, **context: object) -> Response:
    round = round_asked_for(visit)
    return visit.page(template, 200, round=round, scope=Scope.of_round(round), today=today(), **context)


def _mailing(form: Form) -> Mailing:
    return Mailing(
        form.required("on", form.date),
        form.optional("dated", form.date) or today(),
        draft=bool(form.text("draft")),
        corrections_only=bool(form.text("corrections_only")),
    )


def _options(visit: Visit, round: Round) -> dict[str, str]:
    """The labels of what the first tariffs let a customer choose."""
    with visit.ledger.read() as connection:
        first = tariff_statuses(connection, today(), round.selection, limit=_TARIFFS_ASKED)
        definitions = [terms for status in first for terms in definitions_of(connection, status.tariff)]
    return {name: option.label or name for terms in definitions for name, option in terms.options.items()}


def _counts(entries: list[Entry]) -> Counter[str]:
    written = [entry for entry in entries if entry.file]
    return Counter(
        letters=len(written),
        none=len(entries) - len(written),
        drafts=sum(entry.draft for entry in written),
        late=sum(entry.late for entry in written),
    )
