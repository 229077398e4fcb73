"""A tariff's recorded definitions, and withdrawing one."""

from datetime import date

from fastapi import APIRouter, Response

from tarifwerk.exports import Document
from tarifwerk.families.adding import withdraw_file
from tarifwerk.ledger.changes import Provenance, last_change
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.ledger.tariffs import family_sizes
from tarifwerk.prices.tariff_files import recorded_files, standing_file
from tarifwerk.web.attachments import attachment
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.jobs import Job, start_job
from tarifwerk.web.console.tariff_frame import tariff_page
from tarifwerk.web.console.visits import Enterer, Reader, Visit
from tarifwerk.what_if.definition_effects import effect_of
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/tariffs/{tariff}/definitions")


@router.get("")
def definitions(visit: Reader, tariff: str) -> Response:
    return _listing(visit, tariff, [])


def _listing(visit: Visit, tariff: str, warnings: list[Message]) -> Response:
    with visit.ledger.read() as connection:
        files = recorded_files(connection, tariff)
    return tariff_page(visit, "definitions.html", tariff, files=files[::-1], warnings=warnings)


@router.get("/file")
def download(visit: Reader, tariff: str) -> Response:
    with visit.ledger.read() as connection:
        file = standing_file(connection, tariff, _day(visit))
    name = f"{tariff}-{file.valid_from}.yaml"
    return attachment(Document(name, "application/yaml", (file.text or "").encode()))


@router.post("/withdrawal")
def preview_withdrawal(visit: Enterer, tariff: str) -> Response:
    day, trial = _day(visit), Provenance("preview", "a trial")
    with visit.ledger.read() as connection:
        file, sizes = standing_file(connection, tariff, day), family_sizes(connection)
    effect = effect_of(
        visit.ledger, tariff, day, lambda connection: withdraw_definition(connection, tariff, day, trial)
    )
    seen = digest_of(tariff, day, effect.known)
    return tariff_page(visit, "withdrawal.html", tariff, file=file, effect=effect, seen=seen, sizes=sizes)


@router.post("/withdraw")
def withdraw(visit: Enterer, tariff: str) -> Response:
    form, day = visit.form, _day(visit)

    def work(job: Job) -> list[Message]:
        provenance = visit.reasoned()
        with visit.ledger.write() as connection:
            refuse_unless_seen(form, tariff, day, last_change(connection))
            made = standing_file(connection, tariff, day).definition
            if form.text("scope") == "family" and made and made.family and made.family_from:
                return withdraw_file(connection, made.family, made.family_from, provenance).warnings
            withdraw_definition(connection, tariff, day, provenance)
            return []

    def show(again: Visit, warnings: list[Message]) -> Response:
        again.form.values["done"] = "withdrawn"
        return _listing(again, tariff, warnings)

    return start_job(
        visit,
        Message("Withdrawing the definition"),
        work,
        show,
        retry=lambda again: preview_withdrawal(again, tariff),
    )


def _day(visit: Visit) -> date:
    return visit.form.required("valid_from", visit.form.date)
