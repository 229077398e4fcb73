"""Whether a version missed its notice period. The repricer decides it, and the audit decides it again."""

from datetime import date

from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.timeline.notice import is_late
from tarifwerk_tariffs.timeline.sheets import Sheet


def is_late_version(
    notice: Notice | None, sheet: Sheet, published_on: date, last_priced: Version | None
) -> bool:
    """A restatement that changes nothing but names, inputs or VAT is as late as the version before."""
    if last_priced and notice:
        old = last_priced.sheet
        has_same_rules = old.billing == sheet.billing or old.rules == 1
        if has_same_rules and old.nets() == sheet.nets():
            return last_priced.late
    return is_late(notice, sheet, published_on)
