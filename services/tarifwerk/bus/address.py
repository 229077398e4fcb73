"""Bus URLs: checking them, and showing them without their password."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

_FORM = Message(
    "TARIFWERK_BUS_URL looks like redis://:password@host:6379/0, rediss://... or unix:///path. "
    "In a password, write / ? # @ as %2F %3F %23 %40"
)


def shown(url: str) -> str:
    """Raises Refused for a URL that is none, and quotes nothing of it: any part may be the password."""
    try:
        parts = urlsplit(url)
        if parts.scheme == "unix":
            is_whole = parts.path.startswith("/")
        else:
            names_server = parts.scheme in ("redis", "rediss") and parts.hostname and parts.port != 0
            is_whole = bool(names_server and re.fullmatch("(/[0-9]*)?", parts.path))
    except ValueError:
        is_whole = False
    if not is_whole or "@" in parts.query or "#" in url:
        raise Refused.of(_FORM)
    options = dict(parse_qsl(parts.query))
    if broken := sorted(options.keys() & {"protocol", "decode_responses"}):
        raise Refused(
            "remove {broken} from TARIFWERK_BUS_URL: the consumers cannot work with it", broken=broken
        )
    user = "***@" if parts.username else ""
    if parts.password:
        user = f"{parts.username}:***@"
    query = urlencode({name: "***" if "password" in name else options[name] for name in options}, safe="*/")
    return f"{parts.scheme}://{user}{parts.netloc.rpartition('@')[2]}{parts.path}{query and '?'}{query}"
