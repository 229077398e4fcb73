"""The three kinds of subscriber, each a process with a price book."""

import logging
from contextlib import closing
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

from tarifwerk_contracts.subscriber import PriceBook, follow_feed, follow_stream, webhook_app
from tests.faults.processes import FORKS

GROUP = "billing"


class _Quiet(WSGIRequestHandler):
    def log_message(self, *_):
        pass


def by_stream(book, bus_url):
    follow_stream(book, bus_url, GROUP)


def by_feed(book, api_url):
    follow_feed(book, api_url, every_seconds=0.5)


def by_webhook(book, port, secret):
    WSGIServer.request_queue_size = 32
    make_server("127.0.0.1", port, webhook_app(book, secret), handler_class=_Quiet).serve_forever()


def _listen(way, file, arguments):
    logging.disable(logging.WARNING)  # outages are expected
    way(PriceBook(file), *arguments)


class Subscriber:
    def __init__(self, folder, way, *arguments):
        self.name, self.arguments, self._way = way.__name__, arguments, way
        self._file, self._process = folder / f"{self.name}.db", None
        PriceBook(self._file).close()
        self.start()

    def start(self):
        """Unless it runs. It may end only by being killed."""
        if self._process is None:
            self._process = FORKS.Process(target=_listen, args=(self._way, self._file, self.arguments))
            self._process.start()
        assert self._process.is_alive(), f"the subscriber {self.name} died"

    def kill(self):
        if self._process:
            self._process.kill()
            self._process.join()
            self._process = None

    def book(self):
        return closing(PriceBook(self._file))
