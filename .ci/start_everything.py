"""Uses each part of an installed Tarifwerk once, in the current folder. It needs no test library."""

import importlib
import os
import pkgutil
import socket
import subprocess
import sys
import time

import httpx

COMMAND = [sys.executable, "-m", "tarifwerk", "--data", "tarifwerk-demo"]
RUN_BY_OTHERS = ("tarifwerk.__main__", "tarifwerk.ledger.migrations.env")
PAGES = ("/", "/metrics", "/openapi.json", "/api/v1/status", "/api/v1/events", "/api/v1/tariffs/bocholt")


def run(line, **environment):
    subprocess.run(
        [*COMMAND, *line.split()], check=True, stdout=subprocess.DEVNULL, env=os.environ | environment
    )


def import_every_module():
    for name in ("tarifwerk", "tarifwerk_tariffs", "tarifwerk_contracts"):
        for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
            if module.name not in RUN_BY_OTHERS:
                importlib.import_module(module.name)


def wait_until_ready(server, client):
    give_up = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < give_up:
        try:
            if client.get("/readyz").is_success:
                return
        except httpx.TransportError:
            pass
        time.sleep(0.2)
    sys.exit("`tarifwerk serve` did not become ready")


def serve_every_service():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with subprocess.Popen([*COMMAND, "serve", "--port", str(port)]) as server:
        try:
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client:
                wait_until_ready(server, client)
                for page in PAGES:
                    client.get(page, follow_redirects=True).raise_for_status()
        finally:
            server.terminate()
    if server.returncode:
        sys.exit(f"`tarifwerk serve` ended with {server.returncode}")


if __name__ == "__main__":
    import_every_module()
    run("demo")
    for format in ("pdf", "xlsx", "bo4e"):
        run(f"export bocholt --on 2011-07-01 --format {format}")
    serve_every_service()
    run("ledger backup backup.db")
    if postgres := os.environ.get("PACKAGES_POSTGRES_URL"):  # an empty database
        run("ledger restore backup.db --move", TARIFWERK_LEDGER_URL=postgres)
        run("audit", TARIFWERK_LEDGER_URL=postgres)
    print("Every module was imported, and every service started.")
