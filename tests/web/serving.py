"""The HTTP service on a loopback port, without a bus, and a client for it."""

import socket
import threading
from contextlib import contextmanager
from types import SimpleNamespace

import httpx
import uvicorn

from tarifwerk.ledger.tokens import create_token
from tarifwerk.web.app import create_app

NO_BUS = SimpleNamespace(bus=None, problem="the services have not started yet")


@contextmanager
def serving(ledger, host="127.0.0.1", **options):
    """`host` is what the app believes that it is bound to. It is always bound to loopback."""
    app = create_app(ledger, NO_BUS, host=host, **options)
    server = uvicorn.Server(uvicorn.Config(app, lifespan="off", log_config=None, access_log=False))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with Client(url, ledger) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


class Client(httpx.Client):
    """`read` and `write` take paths below /api/v1, and check the status."""

    def __init__(self, url, ledger):
        super().__init__(base_url=url, timeout=60, trust_env=False, verify=False)
        self.url, self.writer = url, bearer(ledger, "billing")

    def read(self, path, status=200, headers=None, **query):
        return checked(self.get(f"/api/v1/{path}", params=query or None, headers=headers), status)

    def write(self, path, json=None, status=200, content=None, **query):
        response = self.post(f"/api/v1/{path}", json=json, content=content, params=query, headers=self.writer)
        return checked(response, status)


def bearer(ledger, name, can_write=True, roles=()):
    with ledger.write() as connection:
        return {"Authorization": f"Bearer {create_token(connection, name, can_write, roles)}"}


def checked(response, status):
    assert response.status_code == status, response.text
    if status >= 400:
        assert response.headers["content-type"] == "application/problem+json"
        assert response.json()["status"] == status
    return response.json()
