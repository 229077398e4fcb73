"""Recording times are UTC; business days are German."""

import re
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_date

BERLIN = ZoneInfo("Europe/Berlin")


def today() -> date:
    return datetime.now(BERLIN).date()


def timestamp(moment: datetime | None = None) -> str:
    """Now, or the given moment, as text that sorts by time."""
    utc = (moment or datetime.now(UTC)).astimezone(UTC)
    return utc.isoformat(timespec="microseconds").replace("+00:00", "Z")


def read_moment(typed: str, *, as_start: bool = False) -> datetime:
    """A date, with or without a time. Without an offset it is German time, as `local_time` prints it.

    A bare date, and such a time to the second, mean their end: that includes what is listed under them.
    """
    day, *clock = re.split("[T ]", typed.strip(), maxsplit=1)
    try:
        whole_day = time.min if as_start else time.max
        at = time.fromisoformat(clock[0]) if clock else whole_day
        if clock and not as_start and re.fullmatch(r"\d\d:\d\d:\d\d", clock[0]):
            at = at.replace(microsecond=time.max.microsecond)
        return datetime.combine(read_date(day), at, at.tzinfo or BERLIN)
    except (Refused, ValueError):
        raise Refused(
            "{typed!r} is not a time: write 2024-05-01 or 2024-05-01T14:30:00+02:00", typed=typed[:60]
        ) from None


def local_time(recorded_at: str) -> str:
    """For people."""
    return f"{datetime.fromisoformat(recorded_at).astimezone(BERLIN):%Y-%m-%d %H:%M:%S}"
