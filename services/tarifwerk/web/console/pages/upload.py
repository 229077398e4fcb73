"""Importing a file in three steps: choose it, choose a series in it, confirm what the preview shows."""

from dataclasses import replace

from fastapi import APIRouter, Response
from pydantic import TypeAdapter, ValidationError

from tarifwerk.indices.files import ReadOptions, list_series
from tarifwerk.indices.files.model import DateOrder, DecimalMark
from tarifwerk.indices.importing import read_for
from tarifwerk.indices.recording import record_import
from tarifwerk.indices.series import series_without_values, units_expected
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.observations import read_series, series_ids
from tarifwerk.web.console.bindings import refuse_unless_shown
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.web.console.scopes import after_new_values
from tarifwerk.web.console.uploads import MAX_MEGABYTES, Offer, Upload, preview
from tarifwerk.web.console.visits import Enterer, Reader, Visit
from tarifwerk.web.console.wording import CHOICES
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency

router = APIRouter(prefix="/upload")
_MARKS: tuple[DecimalMark, ...] = ("comma", "point")
_ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")
_ANSWERS = {"frequency": tuple(Frequency), "decimal": _MARKS, "dates": _ORDERS}
_MOST_LISTED = 200


@router.get("")
def choose_file(visit: Reader) -> Response:
    return visit.page("upload.html", megabytes=MAX_MEGABYTES)


@router.post("")
def choose_series(visit: Enterer) -> Response:
    form = visit.form
    with form.attempt():
        upload = Upload.of(visit)
        found = list_series(upload.content, upload.name, _options(form))
        words = form.text("find").casefold().split()
        matching = [s for s in found if all(w in " ".join(s.labels).casefold() for w in words)]
        with visit.ledger.read() as connection:
            suggested = [*series_without_values(connection), *series_ids(connection, _MOST_LISTED)]
            expected = _units_to_offer(connection, form.text("series"))
        if len(expected) == 1 and not any(one.unit for one in found):
            form.values.setdefault("unit", expected[0])
        return visit.step(
            "upload_series.html",
            upload=upload,
            count=len(found),
            shared=[label for label in found[0].labels if all(label in s.labels for s in found)],
            listed=matching[:_MOST_LISTED],
            unlisted=len(matching[_MOST_LISTED:]),
            suggested=suggested,
            expected=expected,
            answers={
                name: {answer: CHOICES[answer] for answer in answers} for name, answers in _ANSWERS.items()
            },
        )
    return choose_file(visit)


@router.post("/preview")
def show_effect(visit: Enterer) -> Response:
    with visit.form.attempt():
        offer = _offer(visit)
        with visit.ledger.read() as connection:
            shown, expected = preview(connection, offer), _units_to_offer(connection, offer.series)
        return visit.step("upload_preview.html", offer=offer, preview=shown, expected=expected)
    return choose_series(visit)


@router.post("/confirm")
def confirm(visit: Enterer) -> Response:
    with visit.form.attempt():
        offer = _offer(visit)
        with visit.ledger.write() as connection:
            refuse_unless_shown(visit.form.text("previewed"), offer.code(connection))
            plan, _ = offer.plan(connection)
            by = visit.reasoned() if plan.differing and plan.corrected else visit.provenance(None)
            provenance = replace(by, source=offer.upload.name, source_sha256=offer.upload.sha256)
            record_import(connection, offer.series, offer.incoming, offer.unit, provenance)
        return after_new_values(visit, offer.series)
    return show_effect(visit)


def _units_to_offer(connection: Connection, id: str) -> list[str]:
    """What the tariffs expect, while the series has no unit."""
    recorded = read_series(connection, id)
    return [] if recorded and recorded.unit else units_expected(connection, id)


def _options(form: Form) -> ReadOptions:
    return ReadOptions(
        form.optional("frequency", one_of(*Frequency)),
        form.optional("decimal", one_of(*_MARKS)),
        form.optional("dates", one_of(*_ORDERS)),
    )


def _offer(visit: Visit) -> Offer:
    form, upload, stated = visit.form, Upload.of(visit), _options(visit.form)
    selection = form.required("choice", _selection, Message("choose one series of the file"))
    series = form.required("series", str, Message("name the series to record into"))
    incoming = read_for(visit.ledger, series, upload.content, upload.name, selection, stated)
    return Offer(upload, series, incoming, form.text("unit") or None, form.text("differing") != "keep")


def _selection(posted: str) -> list[str]:
    """The texts that pick the series, as JSON. Its place in the list could shift with the read options."""
    try:
        return TypeAdapter(list[str]).validate_json(posted)
    except ValidationError:
        raise Refused("choose one series of the file") from None
