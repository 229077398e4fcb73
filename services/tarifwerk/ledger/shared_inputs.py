"""The observations behind a sheet are most of its content, and thousands of versions have the same.

They are stored once. Putting the text back gives the content as it was hashed, byte for byte.
"""

import hashlib
import re
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, Text, case, func, select

from tarifwerk.ledger.database import chunks, insert_rows
from tarifwerk.ledger.tables import shared_inputs, versions

_KEY = '"inputs":'
_PLACEHOLDER = f'{_KEY}"shared"'
_START = re.compile(r'"inputs":(?=\{"[^"]+":\{)')  # a price may be named `inputs` too
_END = ',"carried":{'

_text = select(shared_inputs.c.text).where(shared_inputs.c.digest == versions.c.inputs).scalar_subquery()
CONTENT = case(
    (versions.c.inputs.is_(None), versions.c.content),
    else_=func.coalesce(func.replace(versions.c.content, _PLACEHOLDER, _KEY + _text), versions.c.content),
).cast(Text)


class Stored(NamedTuple):
    content: str | None
    inputs: str | None = None  # the digest of the text that was taken out


def share_inputs(connection: Connection, contents: Sequence[str | None]) -> list[Stored]:
    parts = [_split(content) for content in contents]
    digests = {text: _digest(text) for text in {text for _, text in parts} if text}
    recorded: dict[str, str] = {}
    for chunk in chunks(digests.values()):
        recorded.update(
            connection.execute(select(shared_inputs).where(shared_inputs.c.digest.in_(chunk))).all()
        )
    new = {digest: text for text, digest in digests.items() if digest not in recorded}
    insert_rows(connection, shared_inputs, list(new.items()))
    # A row that was altered must not spoil new versions too.
    sound = {text: digest for text, digest in digests.items() if recorded.get(digest, text) == text}
    return [
        Stored(rest, sound[text]) if text in sound else Stored(content)
        for content, (rest, text) in zip(contents, parts, strict=True)
    ]


def _split(content: str | None) -> tuple[str | None, str]:
    """The content with the placeholder, and the text that it stands for."""
    if content is None or (start := _START.search(content)) is None:
        return content, ""
    end = content.rfind(_END)
    rest = content[: start.start()] + _PLACEHOLDER + content[end:]
    if end < start.end() or rest.count(_PLACEHOLDER) > 1:
        return content, ""
    return rest, content[start.end() : end]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]
