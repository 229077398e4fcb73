"""A loopback server that answers like a file host, or like GENESIS as its manual describes it."""

import json
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from tests.indices.files.invented import zipped

TOKEN = "0123456789abcdef-invented-token"
_HEAD = (
    "statistics_code;statistics_label;time_code;time_label;time;1_variable_code;1_variable_label;"
    "1_variable_attribute_code;1_variable_attribute_label;2_variable_code;2_variable_label;"
    "2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_code;"
    "value_variable_label"
)
_MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"


@dataclass
class Reply:
    body: object = b""  # bytes, text, or an iterable of chunks
    status: int = 200
    headers: dict = field(default_factory=dict)


@dataclass
class Received:
    method: str
    path: str
    headers: dict
    form: dict


def table(values, unit="EUR/hl"):
    rows = [
        f"61241;Erzeugerpreise;JAHR;Jahr;{period[:4]};MONAT;Monate;MONAT{period[5:]};"
        f"{_MONTHS.split()[int(period[5:]) - 1]};BEORT1;Berichtsorte;RHEINSCHIENE;Rheinschiene;"
        f"{value.replace('.', ',') if value != '...' else value};{unit};PRE999;Preis"
        for period, value in reversed(values.items())
    ]
    return Reply(zipped({"61241-0101_1234_de_flat.csv": "\ufeff" + "\n".join([_HEAD, *rows, ""])}))


def status(code, content="Erfundener Text"):
    found = {"Code": code, "Content": content, "Type": "Fehler"}
    return Reply(json.dumps({"Ident": {"Service": "data"}, "Status": found, "Object": None}))


def bare_status(code, http_status):
    return Reply(json.dumps({"Code": code, "Content": "Erfundener Text", "Type": "ERROR"}), http_status)


def moved(location, status=302):
    return Reply(status=status, headers={"Location": location})


class Publisher(ThreadingHTTPServer):
    """`reply` is a Reply, or a function from the request to one."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url, self.reply, self.received = f"http://127.0.0.1:{self.server_port}", Reply(status=404), []
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers.get("content-length", 0))).decode()))
        request = Received(self.command, self.path, {k.lower(): v for k, v in self.headers.items()}, form)
        self.server.received.append(request)
        reply = self.server.reply(request) if callable(self.server.reply) else self.server.reply
        body = reply.body.encode() if isinstance(reply.body, str) else reply.body
        length = {"Content-Length": len(body)} if isinstance(body, bytes) else {}
        with suppress(ConnectionError):  # the client has given up
            self.send_response(reply.status)
            for name, value in (length | reply.headers).items():
                self.send_header(name, value)
            self.end_headers()
            for chunk in [body] if length else body:
                self.wfile.write(chunk)

    do_POST = do_GET

    def log_message(self, *_):
        pass
