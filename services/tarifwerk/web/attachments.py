"""A document, or an archive of many, as a download."""

import json
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO, Any

from fastapi import Response
from fastapi.responses import StreamingResponse

from tarifwerk.exports import Document

ARCHIVE: dict[int | str, dict[str, Any]] = {
    200: {"description": "A zip archive.", "content": {"application/zip": {}}}
}
_CHUNK_BYTES = 2**16
_LONGEST_WARNING = 300  # proxies limit the size of headers


def attachment(document: Document) -> Response:
    headers = _named(document.filename)
    if document.warnings:
        headers["Tarifwerk-Warnings"] = json.dumps([str(one)[:_LONGEST_WARNING] for one in document.warnings])
    return Response(document.content, headers=headers, media_type=document.media_type)


def archive_attachment(filename: str, write: Callable[[IO[bytes]], object]) -> Response:
    """It is finished before the answer starts, in a file without a name, which no crash can leave behind."""
    with ExitStack() as unless_written:
        file = unless_written.enter_context(TemporaryFile())
        write(file)
        unless_written.pop_all()
    headers = _named(filename) | {"Content-Length": str(file.tell())}
    return StreamingResponse(_chunks(file), headers=headers, media_type="application/zip")


def _named(filename: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{filename}"'}


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while chunk := file.read(_CHUNK_BYTES):
            yield chunk
