"""One installation: a ledger, a Redis, three processes of services, and the subscribers."""

import os
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection, HTTPException
from unittest.mock import patch

from tarifwerk.ledger.backups import back_up
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.tables import subscriber_groups
from tarifwerk.webhooks.subscriptions import create_subscription
from tests.faults.processes import OwnRedis, Processes
from tests.faults.soak import family
from tests.faults.soak.subscribers import Subscriber, by_feed, by_stream, by_webhook
from tests.support.commands import eventually, free_port
from tests.support.office import Office
from tests.support.servers import new_postgres_database

PATIENCE_SECONDS = 300
SERVICES = ("web", "scheduler repricer", "repricer notifier")
_SETTINGS = {
    "TARIFWERK_STREAM_LENGTH": "100",  # so that trimming takes part
    "TARIFWERK_CLAIM_AFTER_SECONDS": "2",
    "TARIFWERK_TICK_SECONDS": "2",
    "TARIFWERK_WEBHOOK_TIMEOUT_SECONDS": "3",
    "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS": "127.0.0.1",
    "TARIFWERK_SECRETS_KEY": "an invented key of some forty characters",
}


class Utility(ExitStack):
    def __init__(self, folder, database):
        super().__init__()
        self.folder, self.database = folder, database
        self.services, self.backups, self._made = {}, [], 0
        self._ports = {line: free_port() for line in SERVICES}
        self._processes = Processes(folder)

    def open(self):
        self._processes.environment |= _SETTINGS
        self._ledger_in_use = self.enter_context(ExitStack())
        self.open_ledger(self.empty_database())
        self.new_bus()
        self.callback(lambda: self.bus.close())
        self.callback(self._processes.close)
        family.begin(self.office)
        self._subscribe()
        self.start_services()
        eventually(self._knows_the_group, PATIENCE_SECONDS)
        self.back_up()

    def empty_database(self):
        """The one before is gone."""
        self._ledger_in_use.close()
        if self.database == "postgresql":
            return self._ledger_in_use.enter_context(new_postgres_database())
        return f"sqlite:///{self.new_file('ledger')}"

    def open_ledger(self, url):
        self._processes.environment["TARIFWERK_LEDGER_URL"] = url
        self.office = Office(self._ledger_in_use.enter_context(closing(open_ledger(url))))

    def new_bus(self):
        (folder := self.new_file("bus")).mkdir()
        self.bus = OwnRedis(folder)
        self._processes.environment["TARIFWERK_BUS_URL"] = self.bus.url

    def new_file(self, name):
        self._made += 1
        return self.folder / f"{self._made}-{name}"

    def back_up(self):
        self.backups.append(self.new_file("backup"))
        back_up(self.office.ledger, self.backups[-1])

    def start_services(self):
        """Those that were killed. Returns when all are ready; none may have ended by itself."""
        for line in SERVICES:
            if line not in self.services:
                self.services[line] = self._processes.start(f"serve {line} --port {self._ports[line]}")
        eventually(lambda: all(map(self.is_ready, SERVICES)), PATIENCE_SECONDS)

    def kill_services(self, *lines):
        for line in lines or SERVICES:
            self.services.pop(line).kill()

    def is_ready(self, line):
        assert self.services[line].is_alive(), f"serve {line} ended:\n{self.services[line].output[-3000:]}"
        connection = HTTPConnection("127.0.0.1", self._ports[line], timeout=60)
        with closing(connection), suppress(OSError, HTTPException):
            connection.request("GET", "/readyz")
            return connection.getresponse().status == 200
        return False

    def _subscribe(self):
        port = free_port()
        with patch.dict(os.environ, _SETTINGS), self.office.ledger.write() as connection:
            self.subscription = create_subscription(connection, f"http://127.0.0.1:{port}/", "billing")
        self.receiver = Subscriber(self.folder, by_webhook, port, self.subscription.secret)
        self.group = Subscriber(self.folder, by_stream, self.bus.url)
        self.feed = Subscriber(self.folder, by_feed, f"http://127.0.0.1:{self._ports['web']}")
        self.subscribers = [self.receiver, self.group, self.feed]
        for subscriber in self.subscribers:
            self.callback(subscriber.kill)

    def _knows_the_group(self):
        with self.office.ledger.read() as connection:
            return connection.execute(subscriber_groups.select()).first()
