"""Many receivers keep a secret in their URL's path or query, and may repeat it in an error page.

So only who administers subscriptions sees a whole URL or a receiver's own words. Logs and alerts never do.
"""

import re
from urllib.parse import urlsplit

_RECEIVERS_WORDS = re.compile(r"(HTTP \d{3}): .*", re.DOTALL)


def redacted_url(url: str) -> str:
    parts = urlsplit(url)
    has_more = parts.path.strip("/") or parts.query
    return f"{parts.scheme}://{parts.netloc}/{'***' if has_more else ''}"


def redacted_error(error: str) -> str:
    """Keeps the status and drops the body, where masking would miss a secret in another encoding."""
    return _RECEIVERS_WORDS.sub(r"\1", error)
