"""Logs on standard error: one JSON object a line, or text on a terminal."""

import logging
import sys
from datetime import UTC, datetime

import orjson

from tarifwerk.cli.output import note
from tarifwerk.clock import local_time, timestamp

_STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "color_message"}
_CHATTY_LIBRARIES = ("apscheduler", "httpx", "httpcore", "faststream", "uvicorn", "alembic")


class _Handler(logging.Handler):
    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json

    def emit(self, record: logging.LogRecord) -> None:
        time, message = timestamp(datetime.fromtimestamp(record.created, UTC)), record.getMessage()
        fields = {name: value for name, value in vars(record).items() if name not in _STANDARD_FIELDS}
        trace = logging.Formatter().formatException(record.exc_info) if record.exc_info else None
        try:
            if self._as_json:
                entry = {
                    "time": time,
                    "level": record.levelname.lower(),
                    "logger": record.name,
                    "message": message,
                }
                note(orjson.dumps(entry | fields | ({"trace": trace} if trace else {}), default=str).decode())
            else:
                details = "".join(f" {name}={value}" for name, value in fields.items())
                note(
                    f"{local_time(time)} {record.levelname:7} {message}{details}"
                    + (f"\n{trace}" if trace else "")
                )
        except (OSError, TypeError):
            self.handleError(record)


def start_logging(format: str | None, level: str) -> None:
    as_json = format == "json" or (format is None and not sys.stderr.isatty())
    logging.basicConfig(level=level, handlers=[_Handler(as_json)], force=True)
    for name in _CHATTY_LIBRARIES:
        logging.getLogger(name).setLevel(logging.WARNING)
