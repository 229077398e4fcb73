"""docker-compose.yml without Docker: its commands, environment and health checks run as processes."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
import yaml
from sqlalchemy import make_url

from tarifwerk.ledger.opening import open_ledger
from tests.faults.book import assert_unharmed, fill
from tests.support.commands import eventually, free_port
from tests.support.office import Office

ROOT = Path(__file__).parents[2]
COMPOSE, DOCKERFILE = (ROOT / "docker-compose.yml").read_text(), (ROOT / "Dockerfile").read_text()
SECRETS = {"REDIS_PASSWORD": "invented1", "POSTGRES_PASSWORD": "invented2"}


def services(variables=SECRETS):
    def value(found):
        name, operator, word = found.groups()
        return variables[name] if operator == "?" else variables.get(name, word or '""')

    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, COMPOSE))["services"]


@pytest.mark.slow
def test_the_file_fits_the_compose_schema():
    check = ["-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", "docker-compose.yml"]

    subprocess.run([sys.executable, *check], cwd=ROOT, check=True)


@pytest.mark.parametrize("secret", SECRETS)
def test_no_secret_has_a_default(secret):
    assert set(re.findall(rf"\$\{{{secret}(..)", COMPOSE)) == {":?"}


def test_ports_are_published_on_loopback_and_state_is_on_volumes():
    published = [port for service in services().values() for port in service.get("ports", [])]

    assert {port.split(":")[0] for port in published} == {"127.0.0.1"}
    mounted = {volume.split(":")[0] for service in services().values() for volume in service["volumes"]}
    assert mounted == yaml.safe_load(COMPOSE)["volumes"].keys()


def test_the_image_is_not_root_and_its_context_has_what_it_copies():
    copied = {
        path for line in re.findall(r"^COPY (?!--)(.*) \S+$", DOCKERFILE, re.M) for path in line.split()
    }

    assert copied == set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    assert all((ROOT / path).exists() for path in copied)
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.M) == ["10001"]


class Container:
    """A folder, and loopback in place of each host and port."""

    def __init__(self, service, folder, addresses):
        self._service, self.folder = service, folder
        self._addresses = addresses | {"8000": str(free_port()), "0.0.0.0": "127.0.0.1"}
        folder.mkdir()
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        own = {name: self._mapped(value) for name, value in service["environment"].items()}
        self.environment = {"PATH": path, "TARIFWERK_DATA": str(folder)} | own

    def start(self):
        [entrypoint] = re.findall(r"^ENTRYPOINT (.*)", DOCKERFILE, re.M)
        before, after = (
            (json.loads(entrypoint), []) if "build" in self._service else ([], ["--bind", "127.0.0.1"])
        )
        command = [*before, *map(self._mapped, self._service["command"]), *after]
        return subprocess.Popen(command, env=self.environment, cwd=self.folder)

    def is_healthy(self):
        kind, *command = map(self._mapped, self._service["healthcheck"]["test"])
        assert kind == "CMD"
        time.sleep(0.2)  # each check is a process
        return subprocess.run(command, env=self.environment, capture_output=True).returncode == 0

    def _mapped(self, text):
        return re.sub(
            "|".join(map(re.escape, self._addresses)), lambda found: self._addresses[found[0]], text
        )


@pytest.mark.slow
@pytest.mark.skipif(
    not all(map(shutil.which, ["redis-server", "redis-cli", "pg_isready"])),
    reason="redis-server, redis-cli or pg_isready is not installed",
)
def test_its_commands_price_a_book_and_stop_cleanly(postgres_url, tmp_path):
    """The test's own database stands in for the one that the postgres image makes from its environment."""
    declared, redis_port, server = services(), free_port(), make_url(postgres_url)
    made = "postgresql://{POSTGRES_USER}:{POSTGRES_PASSWORD}@postgres:5432/{POSTGRES_DB}"
    addresses = {
        made.format(**declared["postgres"]["environment"]): postgres_url,
        "5432": str(server.port or 5432),
        "redis:6379": f"127.0.0.1:{redis_port}",
        "6379": str(redis_port),
    }
    order = TopologicalSorter({name: service.get("depends_on", {}) for name, service in declared.items()})
    containers, running = {}, {}
    with ExitStack() as stack:
        for name in order.static_order():
            for needed, how in declared[name].get("depends_on", {}).items():
                if how["condition"] == "service_healthy":
                    eventually(containers[needed].is_healthy)
                else:
                    assert running[needed].wait(120) == 0
            containers[name] = Container(declared[name], tmp_path / name, addresses)
            if name != "postgres":
                running[name] = stack.enter_context(containers[name].start())
                stack.callback(running[name].kill)
        serving = [name for name in declared if declared[name].get("command", [""])[0] == "serve"]
        assert serving == ["scheduler", "repricer", "notifier", "web"]
        for name in serving:
            eventually(containers[name].is_healthy, seconds=120)

        ledger = stack.enter_context(closing(open_ledger(postgres_url)))
        assert_unharmed(fill(Office(ledger)), containers["web"].environment["TARIFWERK_BUS_URL"])

        running["redis"].terminate()
        assert running["redis"].wait(120) == 0
        assert (containers["redis"].folder / "appendonlydir").is_dir()
        assert not any(containers[name].is_healthy() for name in ["redis", *serving])
        for name in serving:
            running[name].terminate()
        assert [running[name].wait(120) for name in serving] == [0, 0, 0, 0]
