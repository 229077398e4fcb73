"""Webhook subscriptions and their deliveries. Reading needs a token, and whole URLs the role administer."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import Field, StrictBool

from tarifwerk.web.access import Actor, Administers, TheLedger
from tarifwerk.web.api.answers import DEFAULT_LIMIT, Limit, Page, Paging, answer
from tarifwerk.web.api.description import PRIVATE_TAG
from tarifwerk.web.api.fields import Body
from tarifwerk.webhooks import deliveries, subscriptions
from tarifwerk.webhooks.deliveries import Delivery
from tarifwerk.webhooks.subscriptions import EVENT_TYPES, Subscription, SubscriptionWithSecret

reading = APIRouter(tags=[PRIVATE_TAG])
writing = APIRouter(tags=[PRIVATE_TAG])

Id = Annotated[str, Path(description="The subscription's id.")]


class NewSubscription(Body):
    url: str = Field(examples=["https://billing.example.org/tarifwerk"])
    tariffs: list[str] = Field(default_factory=list, description="Default: all.")
    family: str | None = Field(None, description="The tariffs of this family, future ones too.")
    types: list[Annotated[str, Field(json_schema_extra={"enum": list(EVENT_TYPES)})]] = Field(
        default_factory=list, description="Default: the price events."
    )
    from_start: StrictBool = False
    """Send the past events too."""


@dataclass(frozen=True)
class DeliveryPage:
    items: list[Delivery]
    next_before: int | None  # None on the last page


@dataclass(frozen=True)
class Requeued:
    subscription: str
    queued: int


@reading.get("/subscriptions", response_model=Page[Subscription])
def list_subscriptions(ledger: TheLedger, reveal: Administers, window: Paging) -> Response:
    """Oldest first."""
    with ledger.read() as connection:
        found = subscriptions.list_subscriptions(connection, reveal=reveal)
    return answer(window.page(found[window.offset :]))


@reading.get("/subscriptions/{id}", response_model=Subscription)
def get_subscription(ledger: TheLedger, reveal: Administers, id: Id) -> Response:
    """Its state and what it receives, without its secret."""
    with ledger.read() as connection:
        return answer(subscriptions.get_subscription(connection, id, reveal=reveal))


@reading.get("/deliveries", response_model=DeliveryPage)
def list_deliveries(
    ledger: TheLedger,
    reveal: Administers,
    subscription: Annotated[str | None, Query(description="Only this one's.")] = None,
    failed: Annotated[bool, Query(description="Only those that were given up.")] = False,
    before: Annotated[int | None, Query(description="A page's `next_before`.")] = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Response:
    """Newest first. The log grows at that end, where an offset would show entries twice."""
    with ledger.read() as connection:
        found = deliveries.list_deliveries(
            connection, subscription, failed=failed, before=before, limit=limit + 1, reveal=reveal
        )
    return answer(DeliveryPage(found[:limit], found[limit - 1].id if found[limit:] else None))


@writing.post("/subscriptions", status_code=201, response_model=SubscriptionWithSecret)
def create_subscription(ledger: TheLedger, actor: Actor, body: NewSubscription) -> Response:
    """The answer holds the signing secret, this once."""
    with ledger.write() as connection:
        created = subscriptions.create_subscription(
            connection,
            body.url,
            actor,
            tariffs=body.tariffs,
            family=body.family,
            types=body.types,
            from_start=body.from_start,
        )
    return answer(created, 201)


@writing.delete("/subscriptions/{id}", response_model=Subscription)
def remove_subscription(ledger: TheLedger, id: Id) -> Response:
    """With its delivery log."""
    with ledger.write() as connection:
        return answer(subscriptions.remove_subscription(connection, id))


@writing.post("/subscriptions/{id}/disable", response_model=Subscription)
def disable_subscription(ledger: TheLedger, actor: Actor, id: Id) -> Response:
    """Its events wait in order until it is enabled."""
    with ledger.write() as connection:
        return answer(subscriptions.disable_subscription(connection, id, actor))


@writing.post("/subscriptions/{id}/enable", response_model=Subscription)
def enable_subscription(ledger: TheLedger, id: Id) -> Response:
    """It goes on where it stopped."""
    with ledger.write() as connection:
        return answer(subscriptions.enable_subscription(connection, id))


@writing.post("/subscriptions/{id}/rotate", response_model=SubscriptionWithSecret)
def rotate_secret(ledger: TheLedger, id: Id) -> Response:
    """Makes a new signing secret. The old one signs too for a day."""
    with ledger.write() as connection:
        return answer(subscriptions.rotate_secret(connection, id))


@writing.post("/subscriptions/{id}/redeliver", response_model=Requeued)
def redeliver_failed(ledger: TheLedger, id: Id) -> Response:
    """Queues every delivery again that was given up."""
    with ledger.write() as connection:
        return answer(Requeued(id, deliveries.redeliver_failed(connection, id)))


@writing.post("/deliveries/{id}/redeliver", response_model=Requeued)
def redeliver(ledger: TheLedger, id: int) -> Response:
    """Queues one delivery again."""
    with ledger.write() as connection:
        return answer(Requeued(deliveries.redeliver(connection, id).subscription, 1))
