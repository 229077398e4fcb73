"""A clause file with its table of contracts: match the heads, see what would change, confirm."""

from dataclasses import dataclass, field, replace
from itertools import islice

from fastapi import APIRouter, Response

from tarifwerk.families.adding import TableAdded, add_table
from tarifwerk.families.contracts import Contract, read_contracts
from tarifwerk.families.template import Template
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Connection
from tarifwerk.user_tables import UserTable, read_table
from tarifwerk.web.console.bindings import code_of, refuse_unless_shown
from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.jobs import Job, start_job
from tarifwerk.web.console.matching import CONTRACT_HEADS, Column, columns_of, guessed, notation_in
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Enterer, Reader, Visit, see
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.columns import targets_of
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/contracts")
_SAMPLE_ROWS = 3
# A tariff's name is never guessed: that column may hold customers' names, which the ledger could not forget.
_USUAL_HEADS = {
    "id": CONTRACT_HEADS,
    "valid_from": "(vertrags|liefer)?beginn|gültig ab|start",
    "valid_until": "(vertrags|liefer)?ende|gültig bis",
    "base_date": "basisdatum|preisstand",
    "fixed_until": "preisgarantie( bis)?|festpreis bis",
}


class Submitted:
    """The two files, with the table's heads matched."""

    def __init__(self, clause: Upload, rows: Upload, form: Form) -> None:
        self.clause, self.rows = clause, rows
        self.file = read_tariff_file(clause.content, clause.name)
        self.definition = self.file.definition
        self.targets = targets_of(self.definition)
        self.table = self._read_table(form)
        self.columns: list[Column] = columns_of(self.table, form, self._proposed(), self.targets)
        self.matched = {column.head: column.target for column in self.columns if column.target}
        # The file's own columns that nothing stands for. Every contract would get the file's value there.
        self.unmatched = {
            head: target
            for head, target in self.definition.columns.items()
            if target not in self.matched.values()
        }

    def template(self) -> Template:
        if "id" not in self.matched.values():
            raise Refused("choose the column that holds the contract's number")
        return Template(self.file, self.matched)

    def code(self, connection: Connection, form: Form) -> str:
        return code_of(connection, (self.clause.sha256, self.rows.sha256, self.matched, notation_in(form)))

    def _read_table(self, form: Form) -> UserTable:
        content, name, notation = self.rows.content, self.rows.name, notation_in(form)
        try:
            return read_table(content, name, list(self.definition.columns), notation)
        except Refused:
            return read_table(content, name, (), notation)

    def _proposed(self) -> dict[str, str]:
        own = self.definition.columns
        free = [target for target in self.targets if target != "name" and not self._is_given(target)]
        return guessed(self.table.heads, {target: _USUAL_HEADS.get(target, "") for target in free}) | own

    def _is_given(self, target: str) -> bool:
        """A file that names its columns leaves the others out on purpose."""
        heads = [head for head, named in self.definition.columns.items() if named == target]
        return self.table.has(heads[0]) if heads else bool(self.definition.columns)


@dataclass(frozen=True)
class Checked:
    submitted: Submitted
    added: TableAdded | None = None
    samples: dict[str, Contract] = field(default_factory=dict)
    code: str = ""
    problem: Message | None = None


@router.get("")
def choose_files(visit: Reader) -> Response:
    return visit.page("contracts.html")


@router.post("")
def check(visit: Enterer) -> Response:
    form, ledger = visit.form, visit.ledger
    if form.text("clause") and not form.text("table") and not visit.files:  # sent on by the tariff editor
        return choose_files(visit)
    with form.attempt():
        clause, rows, by = Upload.of(visit, "clause"), Upload.of(visit, "table"), visit.provenance(None)
        refusal = form.problem

        def work(job: Job) -> Checked:
            submitted = Submitted(clause, rows, form)
            try:
                with ledger.read() as connection:
                    return replace(_dry_run(connection, submitted, form, by, job), problem=refusal)
            except Refused as fault:
                return Checked(submitted, problem=fault.message)

        return start_job(visit, Message("Checking the contracts"), work, _show_check, choose_files)
    return choose_files(visit)


@router.post("/confirm")
def confirm(visit: Enterer) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        clause, rows = Upload.of(visit, "clause"), Upload.of(visit, "table")
        by = visit.provenance(form.text("reason") or None, f"{clause.name}, {rows.name}", rows.sha256)

        def work(job: Job) -> TableAdded:
            submitted = Submitted(clause, rows, form)
            with ledger.write() as connection:
                refuse_unless_shown(form.text("previewed"), submitted.code(connection, form))
                return add_table(connection, [submitted.template()], submitted.table, by, report=job.advance)

        def show(visit: Visit, added: TableAdded) -> Response:
            return see("/", family=added.family, done="contracts")

        return start_job(visit, Message("Recording the contracts"), work, show, check)
    return choose_files(visit)


def _dry_run(connection: Connection, submitted: Submitted, form: Form, by: Provenance, job: Job) -> Checked:
    if submitted.unmatched and not form.text("matched"):
        return Checked(submitted)
    template, table = submitted.template(), submitted.table
    added = add_table(connection, [template], table, by, dry_run=True, report=job.advance)
    samples = dict(islice(read_contracts(template, table, ()).by_id.items(), _SAMPLE_ROWS))
    return Checked(submitted, added, samples, submitted.code(connection, form))


def _show_check(visit: Visit, checked: Checked) -> Response:
    visit.form.problem = checked.problem
    return visit.page("contracts_check.html", checked=checked, names=PriceNames(checked.submitted.definition))
