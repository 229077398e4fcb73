"""The one event of each version. The repricer builds it, and the audit builds it again."""

from collections.abc import Mapping

from tarifwerk.ledger.outbox import Outgoing, cloud_event
from tarifwerk.ledger.short_events import OLD_PRICES, old_prices
from tarifwerk.ledger.versions import Version
from tarifwerk_contracts.streams import PRICE_CHANGES
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import Sheet, price_changes

PRICE_CHANGED = "tarifwerk.price.changed.v1"
PRICE_WITHDRAWN = "tarifwerk.price.withdrawn.v1"


def price_changed(
    source: str,
    version: Version,
    definition: Definition,
    sheet: Sheet,
    compared: Sheet | None,
    *,
    short: bool = False,
) -> Outgoing:
    """`short` is how it is stored. Reading it gives the other form."""
    data: dict[str, object] = {
        "name": definition.name,
        "reason": version.reason,
        "valid_until": version.valid_until,
        "provisional": definition.status == "provisional" or bool(sheet.provisional),
        "late": version.late,
        "vat": sheet.vat,
        "prices": sheet.prices,
    }
    if short:
        data[OLD_PRICES] = old_prices(compared.prices if compared else {}, sheet.prices)
    else:
        data["changes"] = price_changes(compared, sheet)
    return version_event(source, PRICE_CHANGED, version, definition.family, data)


def price_withdrawn(source: str, version: Version, blocked_by: str | None, family: str | None) -> Outgoing:
    why = blocked_by or "after a correction, no sheet starts on this date"
    return version_event(
        source, PRICE_WITHDRAWN, version, family, {"why": why, "blocked": blocked_by is not None}
    )


def version_event(
    source: str, type: str, version: Version, family: str | None, details: Mapping[str, object]
) -> Outgoing:
    data = {
        "tariff": version.tariff,
        "version": version.version,
        "valid_from": version.valid_from,
        "supersedes": version.supersedes,
        "hash": version.hash,
        **details,
    }
    if family:  # else the event is as release 1 recorded it
        data["family"] = family
    id = f"{version.tariff}-v{version.version}-{version.hash[:12]}"
    return cloud_event(source, PRICE_CHANGES, type, id, version.tariff, version.recorded_at, data)
