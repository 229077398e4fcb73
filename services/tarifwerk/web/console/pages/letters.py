"""Letters from a table of customers, and a family's Preisblätter. Neither records anything."""

from collections import Counter
from dataclasses import dataclass, field

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.costs.customers import HEADS, CustomerRow, CustomerTable, read_customers
from tarifwerk.exports import SheetFormat
from tarifwerk.exports.bundles import Bundle, Order, family_archive
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, PostRoom, letters_archive
from tarifwerk.exports.letters.reports import Entry, Report
from tarifwerk.ledger.database import Connection
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.rounds import Round
from tarifwerk.prices.states import tariff_statuses
from tarifwerk.user_tables import head_key, read_table
from tarifwerk.web.console.bindings import code_of
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.web.console.jobs import Job, ResultFile, start_job
from tarifwerk.web.console.matching import CONTRACT_HEADS, columns_of, guessed, notation_in
from tarifwerk.web.console.scopes import Scope, round_asked_for
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Reader, Visit
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

router = APIRouter()
_FORMATS: tuple[SheetFormat, ...] = ("pdf", "html", "xlsx", "csv", "workings", "bo4e-standard")
_SAMPLE_ROWS, _TARIFFS_ASKED = 5, 20
_UNUSED = "-"
_USUAL_HEADS = {
    "contract": CONTRACT_HEADS,
    "tariff": "tarif(-?id)?",
    "name": "kunde|kundenname|firma|vorname|nachname",
    "address": r"anschrift|adresse|stra(ss|ß)e.*|plz.*|postleitzahl|ort|wohnort",
    "kwh": r"(jahres)?verbrauch(\W+(in )?kwh\W*)?",
    "kw": r"(anschluss)?leistung(\W+(in )?kw\W*)?",
    "m2": r"m²|(wohn)?fläche(\W+(in )?m[²2]\W*)?",
    "m3": "m³",
    "lh": "l/h",
}


class Addressees:
    """The table of customers, with its heads matched."""

    def __init__(self, upload: Upload, form: Form, family: str | None, options: dict[str, str]) -> None:
        self.upload, self.options = upload, options
        self._family, self._notation = family, notation_in(form)
        self.targets = [*(["contract"] if family else []), *HEADS, *options]
        table = read_table(upload.content, upload.name, (), self._notation)
        proposed = guessed(table.heads, {target: _USUAL_HEADS.get(target, "") for target in self.targets})
        self.columns = columns_of(table, form, proposed, self.targets)

    def code(self, connection: Connection) -> str:
        return code_of(connection, (self.upload.sha256, self.columns, self._notation))

    def customers(self) -> CustomerTable:
        matched = {column.head: column.target for column in self.columns if column.target}
        given = set(matched.values())
        if not given & {"contract", "tariff"} or not given.issuperset(REQUIRED_HEADS):
            raise Refused("choose the columns that hold the contract or tariff, the name and the address")
        # A head that is the name of a target would otherwise be used all the same.
        unused = [c.head for c in self.columns if not c.target and head_key(c.head) in self.targets]
        columns = {head: "tariff" if target == "contract" else target for head, target in matched.items()}
        return read_customers(
            self.upload.content,
            self.upload.name,
            REQUIRED_HEADS,
            columns | dict.fromkeys(unused, _UNUSED),
            self._notation,
            family=self._family if "contract" in given else None,
        )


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
                    progress=job.advance,
                )
            return file, report

        def show(visit: Visit, made: tuple[ResultFile, Report]) -> Response:
            file, report = made
            return _page(
                visit, "letters_done.html", file=file, report=report, counts=_counts(report.customers)
            )

        return start_job(visit, Message("Writing the letters"), work, show, check)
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
