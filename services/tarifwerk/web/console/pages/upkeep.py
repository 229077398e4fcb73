"""What waits for an administrator: messages that were set aside, and access that a restore brought back."""

import asyncio

from fastapi import APIRouter, Response

from tarifwerk.errors import Unavailable
from tarifwerk.ledger.dead_letters import read_dead_letters, take_dead_letter
from tarifwerk.operations.bus_upkeep import retry_dead_letter
from tarifwerk.operations.restored_access import confirm_access, unconfirmed_access
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.visits import Administrator, TokenHolder, see
from tarifwerk_tariffs.errors import Refused

router = APIRouter(prefix="/admin/upkeep")


@router.get("")
def upkeep(visit: TokenHolder) -> Response:
    with visit.ledger.read() as connection:
        letters, restored = read_dead_letters(connection), unconfirmed_access(connection)
    page = page_of(visit.form, len(letters))
    listed = letters[page.offset :][: page.size]
    return visit.page("upkeep.html", letters=listed, page=page, restored=restored, seen=digest_of(restored))


@router.post("/dead-letters/{id}/retry")
def retry(visit: Administrator, id: str) -> Response:
    with visit.form.attempt():
        try:
            asyncio.run(retry_dead_letter(visit.ledger, visit.settings, id))
        except Unavailable:  # its own message names the server
            raise Refused(
                "the bus cannot be reached just now. The message is kept: try again later"
            ) from None
        return see("/admin/upkeep", done="retried")
    return upkeep(visit)


@router.post("/dead-letters/{id}/drop")
def drop(visit: Administrator, id: str) -> Response:
    with visit.form.attempt():
        with visit.ledger.write() as connection:
            take_dead_letter(connection, id)
        return see("/admin/upkeep", done="dropped")
    return upkeep(visit)


@router.post("/restore")
def confirm_restore(visit: Administrator) -> Response:
    with visit.form.attempt():
        with visit.ledger.write() as connection:
            refuse_unless_seen(visit.form, unconfirmed_access(connection))
            confirm_access(connection, visit.provenance(None).actor, revoke=False)
        return see("/admin/upkeep", done="saved")
    return upkeep(visit)
