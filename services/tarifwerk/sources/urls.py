"""A file at a URL."""

import asyncio
import re

from tarifwerk.indices.files import ReadOptions
from tarifwerk.sources.addresses import expand_url, redacted
from tarifwerk.sources.download import Request, download
from tarifwerk.sources.model import UrlSource
from tarifwerk.sources.offers import Offer, read_offer
from tarifwerk_tariffs.errors import Refused

_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*(<|\{|\[\s*[\[{])")


async def fetch_url(source: UrlSource, options: ReadOptions, seconds: float) -> Offer:
    name, (url, secrets) = source.description, expand_url(source.url)
    reply = await download(Request(name, url, secrets), seconds)
    if reply.status != 200:
        if reply.status >= 500:
            raise Refused(
                "{name} answers {status_line}. The server has a fault.",
                name=name,
                status_line=reply.status_line,
            )
        raise Refused(
            "{name} answers {status_line}. Check the address and its credentials.",
            name=name,
            status_line=reply.status_line,
        )
    # The reader would quote its beginning, and an error page may repeat the request.
    if _PAGE.match(reply.content):
        raise Refused(
            "{name} is a web page, XML or JSON, not a table. Give the address of the file itself.", name=name
        )
    try:
        return await asyncio.to_thread(read_offer, reply.content, name, source.select, options)
    except Refused as problem:
        parts = [redacted(part, secrets) for part in str(problem).split(name)]
        raise Refused.of_all([name.join(parts)]) from None
