"""A stored version as people and programs see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

import orjson
from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.tables import definitions, versions
from tarifwerk.ledger.tariffs import TariffRow, tariff_row
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.lookup import numbered
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.timeline.sheets import Price, PriceChange, Sheet, price_changes


@dataclass(frozen=True)
class SheetView:
    tariff: str
    name: str
    version: int
    valid_from: date
    valid_until: date | None  # of the definition; a later sheet may take over before
    reason: str
    supersedes: int | None
    superseded_by: int | None
    recorded_at: str
    hash: str
    provisional: bool
    late: bool
    may_be_restated: bool  # a later change reaches its date, and is still to be run or approved
    vat: str
    prices: dict[str, Price]
    rules: int  # the number of the pricing rules that made it
    family: str | None = None


@dataclass(frozen=True)
class Difference:
    old: SheetView
    new: SheetView
    changes: dict[str, PriceChange]
    definition_changed: bool
    inputs: dict[str, dict[str, str | None]]  # those that differ, such as "HEL" or "HEL 2011-04": old and new


def sheet_view(
    connection: Connection, version: Version, known_at: datetime | None = None, on: date | None = None
) -> SheetView:
    """`on` is the day asked for: a change may start a new sheet between this one and that day."""
    successor = select(versions.c.version).where(
        versions.c.tariff == version.tariff, versions.c.supersedes == version.version
    )
    if known_at:
        successor = successor.where(versions.c.recorded_at <= timestamp(known_at))
    definition = orjson.loads(definition_content(connection, version))
    head = tariff_row(connection, version.tariff)
    if known_at:
        head = head._replace(review_from=None)
    return view_of(version, version.sheet, definition, head, connection.scalar(successor), on)


def view_of(
    version: Version,
    sheet: Sheet,
    definition: Mapping[str, Any],
    head: TariffRow,
    superseded_by: int | None = None,
    on: date | None = None,
) -> SheetView:
    return SheetView(
        tariff=version.tariff,
        name=definition["name"],
        version=version.version,
        valid_from=version.valid_from,
        valid_until=version.valid_until,
        reason=version.reason,
        supersedes=version.supersedes,
        superseded_by=superseded_by,
        recorded_at=version.recorded_at,
        hash=version.hash,
        provisional=definition.get("status") == "provisional" or bool(sheet.provisional),
        late=version.late,
        may_be_restated=superseded_by is None
        and (head.review_from or date.max) <= (on or version.valid_from),
        vat=sheet.vat,
        prices=sheet.prices,
        rules=sheet.rules,
        family=head.family,
    )


def definition_content(connection: Connection, version: Version) -> str:
    """The canonical JSON of the definition that the version was computed from."""
    query = select(definitions.c.content).where(
        definitions.c.tariff == version.tariff, definitions.c.digest == version.sheet.definition
    )
    if (content := connection.scalar(query.limit(1))) is None:
        raise Refused(
            "the definition of {tariff} version {version} is gone",
            tariff=version.tariff,
            version=version.version,
            next_step=Step("audit"),
        )
    return str(content)


def difference(connection: Connection, tariff: str, old_number: int, new_number: int) -> Difference:
    old, new = (numbered(connection, tariff, number) for number in (old_number, new_number))
    then, now = _input_values(old), _input_values(new)
    inputs = {
        name: {"old": then.get(name), "new": now.get(name)}
        for name in now | then
        if then.get(name) != now.get(name) and (" " not in name or (name in then and name in now))
    }
    return Difference(
        sheet_view(connection, old),
        sheet_view(connection, new),
        price_changes(old.sheet, new.sheet),
        old.sheet.definition != new.sheet.definition,
        inputs,
    )


def _input_values(version: Version) -> dict[str, str]:
    values = {}
    for name, by_date in version.sheet.inputs.items():
        values[name] = by_date[max(by_date)]["value"]
        for evidence in by_date.values():
            values |= {
                f"{name} {period}": value for period, value in evidence.get("observations", {}).items()
            }
    return values
