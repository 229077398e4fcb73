"""A file as the body of a request. It is read only after the token is checked."""

import hashlib
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Query, Request

from tarifwerk.ledger.changes import Provenance
from tarifwerk.web.access import Actor
from tarifwerk.web.api.fields import CORRECT, Text
from tarifwerk_tariffs.errors import Refused


@dataclass(frozen=True)
class _Upload:
    name: str
    content: bytes
    provenance: Provenance


async def file_in(request: Request) -> bytes:
    is_form = request.headers.get("content-type", "").lower().startswith("multipart/")
    if is_form or not (content := await request.body()):
        raise Refused("send the file itself as the body, not a form: curl --data-binary @FILE")
    return content


async def _upload(
    request: Request,
    actor: Actor,
    name: Annotated[str, Query(min_length=1, max_length=255, description="The file's name.")] = "upload",
    correct: Annotated[Text | None, Query(description=CORRECT)] = None,
) -> _Upload:
    content = await file_in(request)
    return _Upload(name, content, Provenance(actor, correct, name, hashlib.sha256(content).hexdigest()))


Upload = Annotated[_Upload, Depends(_upload)]
