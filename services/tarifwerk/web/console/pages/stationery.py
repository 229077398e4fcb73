"""What every document carries: the sender's details, the logo and the letters' wording."""

from collections import defaultdict

from fastapi import APIRouter, Response

from tarifwerk.exports.letters.wording import built_in_texts, set_texts, stored_wording
from tarifwerk.exports.sender import Sender, letterhead, set_logo, set_sender
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Administrator, TokenHolder, see

router = APIRouter(prefix="/admin")
_PARTS = ("address", "contact", "legal")


@router.get("/sender")
def sender(visit: TokenHolder) -> Response:
    with visit.ledger.read() as connection:
        head = letterhead(connection)
    if head.sender:
        stored = {part: "\n".join(getattr(head.sender, part)) for part in _PARTS}
        visit.form.values = {"name": head.sender.name, **stored, **visit.form.values}
    return visit.page("sender.html", letterhead=head, seen=digest_of(head))


@router.post("/sender")
def save_sender(visit: Administrator) -> Response:
    form = visit.form
    with form.attempt():
        details = Sender(form.text("name"), *((form.text(part),) for part in _PARTS))
        logo = Upload.of(visit).content if visit.file and visit.file.filename else None
        with visit.ledger.write() as connection:
            refuse_unless_seen(form, letterhead(connection))
            set_sender(connection, details)
            if logo is not None or form.text("no_logo"):
                set_logo(connection, logo)
        return see("/admin/sender", done="saved")
    return sender(visit)


@router.get("/wording")
def wording(visit: TokenHolder) -> Response:
    with visit.ledger.read() as connection:
        own = stored_wording(connection).own
    stored = {f"text.{key}": text for key, text in (built_in_texts() | own).items()}
    visit.form.values = stored | visit.form.values
    by_section = defaultdict(list)
    for key in built_in_texts():
        by_section[key.partition(".")[0]].append(key)
    return visit.page(
        "wording.html", built_in=built_in_texts(), by_section=by_section, own=own, seen=digest_of(own)
    )


@router.post("/wording")
def save_wording(visit: Administrator) -> Response:
    form = visit.form
    sent = [key for key in built_in_texts() if f"text.{key}" in form.values]
    texts = {key: form.text(f"text.{key}").replace("\r\n", "\n") for key in sent}
    with form.attempt():
        with visit.ledger.write() as connection:
            refuse_unless_seen(form, stored_wording(connection).own)
            set_texts(connection, texts)
        return see("/admin/wording", done="saved")
    return wording(visit)
