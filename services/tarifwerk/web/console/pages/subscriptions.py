"""Webhook receivers, how they fare, and their deliveries."""

from fastapi import APIRouter, Response

from tarifwerk.ledger.tariffs import family_sizes
from tarifwerk.web.bus_health import LaggingGroups
from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.visits import Administrator, TokenHolder, Visit, see
from tarifwerk.webhooks import deliveries, subscriptions
from tarifwerk.webhooks.health import receivers_health
from tarifwerk.webhooks.subscriptions import BY_HAND, EVENT_TYPES, PRICE_TYPES
from tarifwerk_tariffs.errors import Refused

router = APIRouter(prefix="/subscriptions")
_PAGE_SIZE = 50


@router.get("")
def receivers(visit: TokenHolder, groups: LaggingGroups) -> Response:
    return _page(visit, "subscriptions.html", None, groups=groups)


@router.get("/new")
def new(visit: TokenHolder) -> Response:
    if visit.request.method == "GET":
        visit.form.values |= {f"type.{type}": "on" for type in PRICE_TYPES}
    with visit.ledger.read() as connection:
        return visit.page("subscription_new.html", families=family_sizes(connection), types=EVENT_TYPES)


@router.post("")
def add(visit: Administrator) -> Response:
    form = visit.form
    with form.attempt():
        url, types = form.required("url", str), form.named("type.")
        if not types:
            raise Refused("choose at least one kind of event")
        with visit.ledger.write() as connection:
            made = subscriptions.create_subscription(
                connection,
                url,
                visit.provenance(None).actor,
                tariffs=form.text("tariffs").replace(",", " ").split(),
                family=form.optional("family", str),
                types=types,
                from_start=bool(form.text("from_start")),
            )
        return visit.page("subscription_secret.html", made=made, is_rotated=False)
    return new(visit)


@router.get("/{id}")
def receiver(visit: TokenHolder, id: str) -> Response:
    return _page(visit, "subscription.html", id)


@router.post("/deliveries/{id}/redeliver")
def redeliver(visit: Administrator, id: int) -> Response:
    with visit.ledger.write() as connection:
        delivery = deliveries.redeliver(connection, id)
    return see(f"/subscriptions/{delivery.subscription}", done="queued")


@router.post("/{id}/redeliver")
def redeliver_all(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        count = deliveries.redeliver_failed(connection, id)
    return see(f"/subscriptions/{id}", done="queued" if count else "nothing-failed")


@router.post("/{id}/enable")
def enable(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        subscriptions.enable_subscription(connection, id)
    return see(f"/subscriptions/{id}", done="enabled")


@router.post("/{id}/disable")
def disable(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        subscriptions.disable_subscription(connection, id, visit.provenance(None).actor)
    return see(f"/subscriptions/{id}", done="disabled")


@router.post("/{id}/rotate")
def rotate(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        made = subscriptions.rotate_secret(connection, id)
    return visit.page("subscription_secret.html", made=made, is_rotated=True)


@router.post("/{id}/remove")
def remove(visit: Administrator, id: str) -> Response:
    with visit.ledger.write() as connection:
        subscriptions.remove_subscription(connection, id)
    return see("/subscriptions", done="removed")


def _page(visit: Visit, template: str, id: str | None, **context: object) -> Response:
    """All receivers with the deliveries that were given up, or one with all of its own."""
    before, reveal = visit.form.optional("before", whole), visit.may("administer")
    with visit.ledger.read() as connection:
        log = deliveries.list_deliveries(
            connection, id, failed=id is None, before=before, limit=_PAGE_SIZE + 1, reveal=reveal
        )
        listed = subscriptions.list_subscriptions(connection, reveal=reveal)
        return visit.page(
            template,
            200,
            subscriptions=[one for one in listed if id in (None, one.id)],
            health={one.subscription: one for one in receivers_health(connection)},
            deliveries=log[:_PAGE_SIZE],
            has_older=len(log) > _PAGE_SIZE,
            count=deliveries.count_failed_deliveries(connection),
            by_hand=BY_HAND,
            **context,
        )
