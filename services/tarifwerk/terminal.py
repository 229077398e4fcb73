"""Writes a line that cannot steer the terminal, whatever text it holds."""

import re
import sys
from typing import TextIO

_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def to_stderr(text: str) -> None:
    sys.stdout.flush()
    write_line(sys.stderr, text)


def write_line(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    safe = _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)
    stream.write(safe.encode(encoding, "backslashreplace").decode(encoding) + "\n")
