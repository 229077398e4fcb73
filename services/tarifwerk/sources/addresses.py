"""A configured URL, and the parts of it that must stay secret."""

import os
import re
from urllib.parse import quote, unquote, unquote_plus, urlsplit

from tarifwerk_tariffs.errors import Refused

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_SHORTEST_QUERY_SECRET = 8  # below that it is "csv" or a year, which a message needs


def check_url(url: str) -> str:
    """The message does not repeat the URL, which may hold a password."""
    try:
        parts = urlsplit(url)
        # In user:123/x@host, the password passes for a port and a path.
        is_miscut = parts.port is not None and "@" in url.partition(parts.netloc)[2]
        if parts.scheme in ("http", "https") and parts.hostname and not is_miscut:
            return url
    except ValueError:
        pass
    raise Refused("write it like https://host/file.csv, with any / ? # in a password percent-encoded")


def public_url(url: str) -> str:
    """Without user, password and query."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}{'?...' if parts.query else ''}"


def expand_url(url: str) -> tuple[str, list[str]]:
    """With each ${NAME} from the environment; and its secrets."""
    values = {name: os.environ.get(name, "").strip() for name in _VARIABLE.findall(url)}
    if missing := [name for name, value in values.items() if not value]:
        raise Refused("the url needs the environment variable {missing}: set it", missing=missing[0])
    url = _VARIABLE.sub(lambda found: quote(values[found[1]], safe=""), url)
    parts = urlsplit(url)
    in_query = (unquote_plus(pair.split("=", 1)[-1]) for pair in parts.query.split("&"))
    secrets = [*values.values(), unquote(parts.password or parts.username or "")]
    return url, [*filter(None, secrets), *(text for text in in_query if len(text) >= _SHORTEST_QUERY_SECRET)]


def redacted(text: str, secrets: list[str]) -> str:
    for secret in sorted(secrets, key=len, reverse=True):
        text = text.replace(secret, "***").replace(quote(secret, safe=""), "***")
    return text
