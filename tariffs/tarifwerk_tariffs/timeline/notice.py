"""Notice periods."""

from datetime import date, timedelta

from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.periods import month_start


def deadline(notice: Notice, valid_from: date) -> date:
    """The last day on which a price change can be published in time."""
    if notice.unit != "months":
        return valid_from - timedelta(days=notice.length * (7 if notice.unit == "weeks" else 1))
    month_end = month_start(valid_from, 1 - notice.length) - timedelta(days=1)
    return month_end.replace(day=min(valid_from.day, month_end.day))


def is_late(notice: Notice | None, sheet: Sheet, published_on: date) -> bool:
    """A first sheet changes no price, and passing on VAT needs no notice (EnWG § 41 (6))."""
    if notice is None or sheet.cause in ("initial", "vat"):
        return False
    return published_on > deadline(notice, sheet.valid_from)
