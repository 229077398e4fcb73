"""A webhook receiver on loopback that answers as a test tells it to."""

import json
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass
class Request:
    path: str
    headers: dict
    body: bytes
    status: int | None = None

    @property
    def event(self):
        return json.loads(self.body)


@dataclass
class Answer:
    status: int
    headers: dict = field(default_factory=dict)
    chunks: object = ()


class Receiver(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, port=0, tls=None):
        super().__init__(("127.0.0.1", port), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"http://127.0.0.1:{self.server_port}/hook"
        self.answer = lambda request: 204  # or an Answer
        self.requests, self.released = [], threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def hang(self, request):
        self.released.wait()
        return 500

    def accepted(self, subject=None):
        """The ids of the events that were answered with 2xx, in the order they came."""
        events = (request.event for request in self.requests if request.status in range(200, 300))
        return [event["id"] for event in events if subject in (None, event["subject"])]

    def close(self):
        self.released.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["content-length"]))
        request = Request(self.path, {name.lower(): value for name, value in self.headers.items()}, body)
        self.server.requests.append(request)
        answer = self.server.answer(request)
        answer = answer if isinstance(answer, Answer) else Answer(answer)
        request.status = answer.status
        with suppress(OSError):  # the notifier may have hung up
            self.send_response(answer.status)
            length = {"connection": "close"} if answer.chunks else {"content-length": "0"}
            for name, value in (length | answer.headers).items():
                self.send_header(name, value)
            self.end_headers()
            for chunk in answer.chunks:
                self.wfile.write(chunk)

    def log_message(self, *_):
        pass
