"""Real processes. They are forked from one that has done the imports, which saves seconds at each start."""

import json
import multiprocessing
import os
import shlex
import shutil
import subprocess
from contextlib import suppress
from http.client import HTTPConnection

import redis

from tarifwerk.bus.embedded import valkey_binary
from tests.faults.launcher import launch
from tests.support.commands import eventually, free_port

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    [
        "pytest",
        "psycopg",
        "tarifwerk.cli.run_and_serve",
        "tarifwerk.wiring.services",
        "tarifwerk.web.server",
        "tarifwerk.web.api",
        "tarifwerk.web.console",
        "tarifwerk.webhooks.notifier.dispatcher",
        "tarifwerk.webhooks.notifier.sending",
        "tarifwerk_contracts.subscriber",
    ]
)


class Service:
    def __init__(self, line, environment, log, gate):
        self._log, self._port = log, None
        self._process = FORKS.Process(target=launch, args=(shlex.split(line), environment, log, gate))
        log.touch()
        self._process.start()
        self.pid = self._process.pid

    @property
    def output(self):
        return self._log.read_text()

    def is_alive(self):
        return self._process.is_alive()

    def signal(self, number):
        os.kill(self.pid, number)

    def kill(self):
        self._process.kill()
        return self.status()

    def status(self):
        self._process.join(120)
        assert self._process.exitcode is not None, f"it never ended:\n{self.output}"
        return self._process.exitcode

    def logged(self, message=""):
        lines = self.output.split("\n")[:-1]
        entries = (json.loads(line) for line in lines if not line.startswith("Starting a new ledger"))
        return [entry for entry in entries if entry["message"].startswith(message)]

    def probe(self, path):
        """The HTTP status."""
        self._port = self._port or eventually(lambda: self.logged("listening"))[0]["url"].split(":")[-1]
        connection = HTTPConnection("127.0.0.1", int(self._port), timeout=60)
        try:
            connection.request("GET", path)
            return connection.getresponse().status
        finally:
            connection.close()

    def ready(self):
        eventually(lambda: self.probe("/readyz") == 200)
        return self


class Processes:
    def __init__(self, folder):
        self.folder, self.started = folder, []
        self.environment = {"TARIFWERK_DATA": str(folder / "data"), "TARIFWERK_PORT": "0"}

    def start(self, line, gate=None, **environment):
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("TARIFWERK_")}
        log = self.folder / f"service-{len(self.started)}.log"
        self.started.append(Service(line, inherited | self.environment | environment, log, gate))
        return self.started[-1]

    def close(self):
        for service in self.started:
            service.kill()


class OwnRedis:
    """A server on loopback that may be killed and flushed. Redis where it is installed, else Valkey."""

    def __init__(self, folder, password=None):
        self._folder, self._port, self._password = folder / "redis", free_port(), password
        self.url = f"redis://{f':{password}@' if password else ''}127.0.0.1:{self._port}/0"
        self.client = redis.Redis("127.0.0.1", self._port, password=password, retry=None, protocol=2)
        self.start()

    def start(self, *, empty=False):
        if empty:
            shutil.rmtree(self._folder)
        self._folder.mkdir(exist_ok=True)
        options = ["--bind", "127.0.0.1", "--port", str(self._port), "--requirepass", self._password or ""]
        self.process = subprocess.Popen(
            [shutil.which("redis-server") or valkey_binary(), *options, "--appendonly", "yes", "--save", ""],
            cwd=self._folder,
            stdout=subprocess.DEVNULL,
        )
        eventually(self._answers)

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.client.close()

    close = kill

    def _answers(self):
        with suppress(redis.ConnectionError):
            return self.client.ping()
