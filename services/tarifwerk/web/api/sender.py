"""Who sends the documents, the logo and the letters' wording."""

from typing import Annotated

from fastapi import APIRouter, Depends, Response

from tarifwerk.exports.letters.wording import set_wording, wording_file
from tarifwerk.exports.sender import Sender, SenderView, sender_view, set_logo, set_sender
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, Text, raw_body
from tarifwerk.web.api.uploads import file_in

reading = APIRouter(tags=["Documents"], prefix="/sender")
writing = APIRouter(tags=["Documents"], prefix="/sender")

File = Annotated[bytes, Depends(file_in)]
_FILE = raw_body("application/octet-stream")


class SenderDetails(Body):
    name: Text
    address: tuple[Text, ...]
    """One text for each line."""
    contact: tuple[Text, ...] = ()
    """Telephone, e-mail, website."""
    legal: tuple[Text, ...] = ()
    """Seat, register, management."""


@reading.get("", response_model=SenderView)
def get_sender(ledger: TheLedger) -> Response:
    with ledger.read() as connection:
        return answer(sender_view(connection))


@reading.get("/wording", response_class=Response, responses={200: {"content": {"application/toml": {}}}})
def get_wording(ledger: TheLedger) -> Response:
    """Your own, else the built-in one to start from."""
    with ledger.read() as connection:
        return Response(wording_file(connection), media_type="application/toml")


@writing.put("", response_model=SenderView)
def put_sender(ledger: TheLedger, body: SenderDetails) -> Response:
    with ledger.write() as connection:
        return answer(set_sender(connection, Sender(body.name, body.address, body.contact, body.legal)))


@writing.put("/logo", response_model=SenderView, openapi_extra=_FILE)
def put_logo(ledger: TheLedger, content: File) -> Response:
    """A PNG, JPEG or SVG file is the body."""
    with ledger.write() as connection:
        return answer(set_logo(connection, content))


@writing.delete("/logo", response_model=SenderView)
def delete_logo(ledger: TheLedger) -> Response:
    """Documents then have no logo."""
    with ledger.write() as connection:
        return answer(set_logo(connection, None))


@writing.put("/wording", response_model=SenderView, openapi_extra=_FILE)
def put_wording(ledger: TheLedger, content: File) -> Response:
    """A TOML file with the texts that you change is the body."""
    with ledger.write() as connection:
        set_wording(connection, content)
        return answer(sender_view(connection))


@writing.delete("/wording", response_model=SenderView)
def delete_wording(ledger: TheLedger) -> Response:
    """Letters then use the standard wording."""
    with ledger.write() as connection:
        set_wording(connection, None)
        return answer(sender_view(connection))
