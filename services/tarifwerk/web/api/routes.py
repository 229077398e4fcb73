"""Gives each group of routes its guard, so that no route can forget one."""

from collections.abc import Callable

from fastapi import APIRouter, Depends, FastAPI

from tarifwerk.ledger.tokens import Role
from tarifwerk.web.access import May, reader, token_holder
from tarifwerk.web.api import (
    bulk_decisions,
    costs,
    decisions,
    definitions,
    documents,
    families,
    feed,
    index_series,
    letters,
    observations,
    operations,
    policies,
    sender,
    sheets,
    subscriptions,
    tariffs,
)
from tarifwerk.web.api.description import describe
from tarifwerk.web.api.strictness import refuse_ambiguity
from tarifwerk.web.problems import documented

_ANY_REQUEST = {
    400: "The Host is not allowed, or the body cannot be read.",
    401: "No valid token.",
    404: "It does not exist, or is not priced yet.",
    422: "Refused. Nothing was recorded.",
    503: "The ledger cannot be used just now.",
}
_WRITING = {
    Role.ENTER: [
        observations.router,
        definitions.router,
        families.writing,
        decisions.waiving,
        bulk_decisions.waiving,
    ],
    Role.APPROVE: [decisions.approving, bulk_decisions.approving],
    Role.ADMINISTER: [subscriptions.writing, policies.writing, sender.writing],
}


def add_api(app: FastAPI) -> None:
    def include(routers: list[APIRouter], guard: Callable[..., object], problems: dict[int, str]) -> None:
        for router in routers:
            app.include_router(
                router,
                prefix="/api/v1",
                dependencies=[Depends(guard), Depends(refuse_ambiguity)],
                responses=documented(_ANY_REQUEST | problems),
                generate_unique_id_function=lambda route: route.name,
            )

    include([sheets.router], reader, {})  # first, as routes are tried in turn
    include(
        [tariffs.router, documents.router, index_series.router, operations.router, feed.router], reader, {}
    )
    include([bulk_decisions.reading, policies.reading, families.reading], reader, {})
    include([costs.router], reader, {413: "The body is too large."})
    include([sender.reading], reader, {})
    include([letters.router, subscriptions.reading], token_holder, {})
    for role, routers in _WRITING.items():
        include(routers, May(role), {403: f"The token lacks the role {role}.", 413: "The body is too large."})
    describe(app)
