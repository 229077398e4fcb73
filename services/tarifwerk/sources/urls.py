"""A file at a URL."""

import asyncio
import re

from tarifwerk.indices.files import ReadOptions
from tarifwerk.ledger.stored_messages import with_texts_changed
from tarifwerk.sources.addresses import expand_url, redacted
from tarifwerk.sources.download import Reply, Request, download
from tarifwerk.sources.model import UrlSource
from tarifwerk.sources.offers import Offer, Unanswered, read_offer
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*(<|\{|\[\s*[\[{])")


async def fetch_url(source: UrlSource, options: ReadOptions, seconds: float) -> Offer:
    name, (url, secrets) = source.description, expand_url(source.url)
    reply = await download(Request(name, url, secrets), seconds)
    if reply.status != 200:
        raise Unanswered.of(_failure(name, reply)).after(reply.wait)
    # The reader would quote its beginning, and an error page may repeat the request.
    if _PAGE.match(reply.content):
        raise Refused(
            "{name} is a web page, XML or JSON, not a table. Give the address of the file itself.", name=name
        )

    def without_secrets(text: str) -> str:
        return name.join(redacted(part, secrets) for part in text.split(name))

    try:
        return await asyncio.to_thread(read_offer, reply.content, name, source.select, options)
    except Refused as problem:
        raise Refused.of(with_texts_changed(problem.message, without_secrets)) from None


def _failure(name: str, reply: Reply) -> Message:
    line = reply.status_line
    if reply.is_throttled:
        return Message(
            "{name} answers {status_line}. It is asked again later; if this lasts, raise every.",
            name=name,
            status_line=line,
        )
    if reply.status >= 500:
        return Message("{name} answers {status_line}. The server has a fault.", name=name, status_line=line)
    return Message(
        "{name} answers {status_line}. Check the address and its credentials.", name=name, status_line=line
    )
