"""Logs on standard error: one JSON object a line, or text on a terminal."""

import json
import logging
import sys
from datetime import UTC, datetime

from tarifwerk.clock import local_time, timestamp
from tarifwerk.terminal import to_stderr

_STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "color_message"}
_CHATTY_LIBRARIES = ("apscheduler", "httpx", "httpcore", "faststream", "uvicorn", "alembic")


class _Handler(logging.Handler):
    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._line = _json_line if as_json else _text_line

    def emit(self, record: logging.LogRecord) -> None:
        try:
            time = timestamp(datetime.fromtimestamp(record.created, UTC))
            fields = {name: value for name, value in vars(record).items() if name not in _STANDARD_FIELDS}
            trace = logging.Formatter().formatException(record.exc_info) if record.exc_info else None
            to_stderr(self._line(record, time, fields, trace))
        except Exception:  # a full disk or a closed pipe must not stop a service
            self.handleError(record)


def _json_line(record: logging.LogRecord, time: str, fields: dict[str, object], trace: str | None) -> str:
    entry = {"time": time, "level": record.levelname.lower(), "logger": record.name}
    # In ASCII, so that `to_stderr` finds nothing to escape: its escapes are not JSON's.
    return json.dumps(
        entry | {"message": record.getMessage()} | fields | ({"trace": trace} if trace else {}), default=str
    )


def _text_line(record: logging.LogRecord, time: str, fields: dict[str, object], trace: str | None) -> str:
    details = "".join(f" {name}={value}" for name, value in fields.items())
    line = f"{local_time(time)} {record.levelname:7} {record.getMessage()}{details}".replace("\n", "\\n")
    return f"{line}\n{trace}" if trace else line


def start_logging(format: str | None, level: str) -> None:
    as_json = format == "json" or (format is None and not sys.stderr.isatty())
    logging.basicConfig(level=level, handlers=[_Handler(as_json)], force=True)
    for name in _CHATTY_LIBRARIES:
        logging.getLogger(name).setLevel(logging.WARNING)
