"""Adding or correcting a tariff: write or upload its file, see the effect, confirm."""

import hashlib
from dataclasses import replace

from fastapi import APIRouter, Response

from tarifwerk.ledger.changes import Provenance, last_change
from tarifwerk.ledger.definitions import Submission, add_definitions
from tarifwerk.prices.tariff_files import standing_file
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.file_checks import CheckedFile, checked_file
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Enterer, Reader, Visit, see
from tarifwerk.what_if.definition_effects import effect_of
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import MAX_FILE_BYTES, TariffFile
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.encoding import decode

router = APIRouter(prefix="/tariff-files")


@router.get("/new")
def start(visit: Reader) -> Response:
    """Empty, or from a sheet of the catalogue, or from a recorded definition."""
    form = visit.form
    if name := form.text("catalogue"):
        form.values |= {"text": catalogue.text(name), "name": f"{name}.yaml"}
    elif tariff := form.text("tariff"):
        with visit.ledger.read() as connection:
            recorded = standing_file(connection, tariff, form.required("valid_from", form.date))
        form.values |= {"text": recorded.text or "", "name": f"{tariff}.yaml"}
    return _editor(visit)


@router.post("/edit")
def edit(visit: Enterer) -> Response:
    return _editor(visit)


@router.post("/check")
def check(visit: Enterer) -> Response:
    checked = None
    with visit.form.attempt():
        checked = checked_file(_text(visit), _name(visit))
        return _preview(visit, checked)
    return _editor(visit, checked)


@router.post("/confirm")
def confirm(visit: Enterer) -> Response:
    form = visit.form
    checked = checked_file(_text(visit), _name(visit))
    file = _sound(checked)
    with form.attempt():
        sha256 = hashlib.sha256(file.text.encode()).hexdigest()
        provenance = visit.provenance(None, file.name, sha256)
        if form.text("replaces"):
            provenance = replace(provenance, reason=visit.reasoned().reason)
        submission = Submission.of(file)
        with visit.ledger.write() as connection:
            refuse_unless_seen(form, file.text, last_change(connection))
            add_definitions(connection, [submission], provenance)
        return see(f"/tariffs/{file.definition.id}", done="defined")
    return _preview(visit, checked)


def _text(visit: Visit) -> str:
    """A chosen file takes the place of what stands in the editor."""
    form = visit.form
    if visit.file and visit.file.filename:
        upload = Upload.of(visit)
        if len(upload.content) > MAX_FILE_BYTES:
            raise Refused("{file} is too large for a tariff file", file=upload.name)
        form.values |= {"text": decode(upload.content, upload.name), "name": upload.name}
    form.required("text", str, Message("choose a tariff file, or write one below"))
    # A browser sends every line break as CR LF. Unstripped, so that the lines keep their numbers.
    form.values["text"] = form.values["text"].replace("\r\n", "\n").replace("\r", "\n")
    return form.values["text"]


def _name(visit: Visit) -> str:
    return visit.form.text("name")[-200:] or "tarif.yaml"


def _sound(checked: CheckedFile) -> TariffFile:
    if checked.file is None:
        raise Refused("the file has errors, which are listed with their lines")
    return checked.file


def _editor(visit: Visit, checked: CheckedFile | None = None) -> Response:
    return visit.page("tariff_file.html", checked=checked)


def _preview(visit: Visit, checked: CheckedFile) -> Response:
    file = _sound(checked)
    definition = file.definition
    if definition.columns:
        return visit.page("tariff_file.html", checked=checked, clause=Upload(file.name, file.text.encode()))
    submission, trial = Submission.of(file), Provenance("preview", "a trial")
    effect = effect_of(
        visit.ledger,
        definition.id,
        definition.valid_from,
        lambda connection: add_definitions(connection, [submission], trial)[0],
    )
    return visit.page(
        "tariff_file_preview.html",
        checked=checked,
        definition=definition,
        effect=effect,
        seen=digest_of(file.text, effect.known),
    )
