"""Webhook subscriptions, and the deliveries that were given up."""

from fastapi import APIRouter, Response

from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.visits import Administrator, TokenHolder, see
from tarifwerk.webhooks import deliveries
from tarifwerk.webhooks.subscriptions import enable_subscription, list_subscriptions

router = APIRouter(prefix="/subscriptions")
_PAGE_SIZE = 50


@router.get("")
def subscriptions(visit: TokenHolder) -> Response:
    before, reveal = visit.form.optional("before", whole), visit.may("administer")
    with visit.ledger.read() as connection:
        failed = deliveries.list_deliveries(
            connection, failed=True, before=before, limit=_PAGE_SIZE + 1, reveal=reveal
        )
        return visit.page(
            "subscriptions.html",
            subscriptions=list_subscriptions(connection, reveal=reveal),
            failed=failed[:_PAGE_SIZE],
            has_older=len(failed) > _PAGE_SIZE,
            count=deliveries.count_failed_deliveries(connection),
        )


@router.post("/deliveries/{id}/redeliver")
def redeliver(visit: Administrator, id: int) -> Response:
    with visit.ledger.write() as connection:
        deliveries.redeliver(connection, id)
    return see("/subscriptions", done="queued")


@router.post("/{id}/redeliver")
def redeliver_all(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        count = deliveries.redeliver_failed(connection, id)
    return see("/subscriptions", done="queued" if count else "nothing-failed")


@router.post("/{id}/enable")
def enable(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        enable_subscription(connection, id)
    return see("/subscriptions", done="enabled")
