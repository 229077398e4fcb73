"""How long another server asks us to wait."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

_LONGEST = timedelta(days=1)


def read_retry_after(header: str, now: datetime) -> timedelta:
    """Seconds or an HTTP date, up to a day. Anything else asks for nothing."""
    with suppress(ValueError, OverflowError):
        if header.strip().isdigit():
            return timedelta(seconds=min(int(header), _LONGEST.total_seconds()))
        moment = parsedate_to_datetime(header)
        wait = moment.replace(tzinfo=moment.tzinfo or UTC) - now
        return min(max(wait, timedelta()), _LONGEST)
    return timedelta()
