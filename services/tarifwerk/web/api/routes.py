"""Gives each group of routes its guard, so that no route can forget one."""

from collections.abc import Callable

from fastapi import APIRouter, Depends, FastAPI

from tarifwerk.web.access import reader, token_holder, writer
from tarifwerk.web.api import (
    decisions,
    definitions,
    documents,
    feed,
    index_series,
    observations,
    operations,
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
_WRITING = {403: "The token may only read.", 413: "The body is too large."}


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

    include(
        [tariffs.router, documents.router, index_series.router, operations.router, feed.router], reader, {}
    )
    include([subscriptions.reading], token_holder, {})
    include(
        [observations.router, definitions.router, decisions.router, subscriptions.writing], writer, _WRITING
    )
    describe(app)
