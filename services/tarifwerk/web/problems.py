"""Errors as problem+json (RFC 9457)."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.routing import Match

from tarifwerk.errors import Conflict, Unavailable
from tarifwerk.ledger.changes import storable
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message, Parameter, Step, Wording

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
_MOST_LISTED = 20
_STATUSES: dict[type[Refused], int] = {NotFound: 404, Conflict: 409}
_ROUTES = {
    "add": "POST /api/v1/definitions",
    "approve": "GET /api/v1/proposals",
    "history": "GET /api/v1/tariffs/{id}/history",
    "import": "POST /api/v1/series/{id}/files",
    "preview": "GET /api/v1/preview",
    "series": "GET /api/v1/series",
    "sources": "GET /api/v1/status",
    "status": "GET /api/v1/status",
    "subscriptions": "GET /api/v1/subscriptions",
    "subscriptions deliveries": "GET /api/v1/deliveries",
    "waive": "GET /api/v1/waivers/proposal",
}


class ApiWording(Wording):
    """For a program: a parameter is named as in a request, and a next step that has a route by that route."""

    def parameter(self, parameter: Parameter) -> str:
        name, value = parameter.name, parameter.value
        if name == "in_force":
            name, value = "frequency", "in-force"
        return f"`{name}`" if value is None else f"`{name}={value}`"

    def step(self, step: Step) -> str:
        if step.command == "add" and "table" in step.options:
            return "POST /api/v1/families/files"
        route = _ROUTES.get(step.command)
        if route is None:
            return super().step(step)
        id = step.options.get("series") if step.command == "import" else next(iter(step.arguments), None)
        return route.format(id=id or "{id}")


class Problem(BaseModel):
    type: str
    title: str
    status: int
    detail: str = Field(description="The place, the cause and what to do. It is for people, and may change.")
    kind: str | None = Field(None, description="The detail without its facts. It may change too.")
    facts: dict[str, str] = {}
    next_step: str | None = Field(None, description="A route, or a command for the operator.")

    @classmethod
    def of(cls, status: int, detail: str | Message) -> "Problem":
        wording = ApiWording()
        made = cls(
            type="about:blank",
            title=HTTPStatus(status).phrase,
            status=status,
            detail=storable(wording.fact(detail)),
        )
        if isinstance(detail, Message):
            made.kind = storable(detail.kind)
            made.facts = {name: storable(wording.fact(fact)) for name, fact in detail.facts.items()}
            made.next_step = storable(wording.step(detail.next_step)) if detail.next_step else None
        return made


def problem(status: int, detail: str | Message, headers: Mapping[str, str] | None = None) -> Response:
    return Response(Problem.of(status, detail).model_dump_json(), status, headers, MEDIA_TYPE)


def documented(meanings: Mapping[int, str]) -> dict[int | str, dict[str, Any]]:
    """As a route's `responses`."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": meaning, "content": content} for status, meaning in meanings.items()}


def answer_with_problems(app: FastAPI) -> None:
    @app.exception_handler(Refused)
    async def refused(_: Request, error: Refused) -> Response:
        return problem(_STATUSES.get(type(error), 422), error.message)

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        return problem(422, "\n".join(map(_described, error.errors()[:_MOST_LISTED])))

    @app.exception_handler(HTTPException)
    async def rejected(request: Request, error: HTTPException) -> Response:
        is_bare = error.detail == HTTPStatus(error.status_code).phrase
        unrouted = f"there is no {request.method} {request.scope['path'][:200]}: see /openapi.json"
        headers = {"Allow": _methods(request)} if error.status_code == 405 else error.headers
        return problem(error.status_code, unrouted if is_bare else error.detail, headers)

    @app.exception_handler(Unavailable)
    async def unavailable(_: Request, error: Unavailable) -> Response:
        log.warning("a request failed: %s", error)  # it names servers, and the caller may be a stranger
        return problem(503, "the ledger cannot be used just now: try again later", {"Retry-After": "5"})


def _methods(request: Request) -> str:
    """Starlette names only those of the path's first route."""
    scope = {"type": "http", "path": request.scope["path"], "headers": []}
    return ", ".join(
        method
        for method in ("GET", "POST", "PUT", "DELETE")
        if any(route.matches(scope | {"method": method})[0] is Match.FULL for route in request.app.routes)
    )


def _described(found: Mapping[str, Any]) -> str:
    if found["type"] == "json_invalid":
        return f"the body is no JSON: {found['ctx']['error']} at character {found['loc'][-1]}"
    if isinstance(found.get("input"), bytes):
        return "send the body with the header Content-Type: application/json"
    place = ".".join(str(part)[:100] for part in found["loc"][1:] or found["loc"])
    return f"{place}: {found['msg'].removeprefix('Value error, ')}"
