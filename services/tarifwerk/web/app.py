"""Puts the probes, the API and the console together, behind one guard."""

from importlib.metadata import version

from fastapi import FastAPI
from starlette.routing import Match, Mount
from starlette.types import Scope

from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.indices.files import MAX_FILE_BYTES
from tarifwerk.ledger.database import Ledger
from tarifwerk.web import metrics, probes
from tarifwerk.web.guard import Guard
from tarifwerk.web.hosts import AllowedHosts, is_open_for_reading
from tarifwerk.web.problems import answer_with_problems
from tarifwerk.web.proxies import ProxyWatch

MAX_BODY_BYTES = 1024 * 1024
MAX_UPLOAD_BYTES = MAX_FILE_BYTES * 3 // 2  # the console's forms pass a file on in base64

_NOT_PAGES = ("api", "healthz", "readyz", "metrics", "openapi.json")


def create_app(ledger: Ledger, supervisor: Supervisor, *, host: str, only_probes: bool = False) -> FastAPI:
    """`host` is the address that the server is bound to."""
    app = FastAPI(
        title="Tarifwerk",
        version=version("tarifwerk"),
        openapi_url=None if only_probes else "/openapi.json",
        docs_url=None,  # both pages load their scripts from other hosts
        redoc_url=None,
        redirect_slashes=False,
    )
    app.state.ledger, app.state.supervisor = ledger, supervisor
    app.state.open_reading = is_open_for_reading(host)
    app.state.proxies = ProxyWatch(app.state.open_reading)
    app.add_middleware(Guard, hosts=AllowedHosts(host), proxies=app.state.proxies, body_limit=_body_limit)
    answer_with_problems(app)
    app.include_router(probes.router)
    app.include_router(metrics.router)
    if not only_probes:
        from tarifwerk.web.api import add_api
        from tarifwerk.web.console import create_console

        add_api(app)
        console = create_console(ledger, supervisor, open_reading=app.state.open_reading)
        app.router.routes.append(_Pages("/", console))
    return app


class _Pages(Mount):
    """A plain mount at / would also take the API's unknown paths and methods, and answer with a page."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return super().matches(scope) if _is_page(scope["path"]) else (Match.NONE, {})


def _is_page(path: str) -> bool:
    return path.removeprefix("/").partition("/")[0] not in _NOT_PAGES


def _body_limit(path: str) -> int:
    takes_a_file = path.endswith("/files") or path.startswith("/api/v1/costs")
    return MAX_UPLOAD_BYTES if _is_page(path) or takes_a_file else MAX_BODY_BYTES
