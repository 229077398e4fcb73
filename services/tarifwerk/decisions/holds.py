"""Approving, rejecting and waiving."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

import orjson
from sqlalchemy import Connection

from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.marks import mark_tariffs
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import decisions
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.lookup import last_until, tariff_row, versions_of
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.timeline.decisions import Verdict, fingerprint
from tarifwerk_tariffs.timeline.readings import Evidence
from tarifwerk_tariffs.timeline.sheets import Price, PriceChange, Sheet, price_changes
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.exact import places_of


@dataclass(frozen=True)
class Proposal:
    tariff: str
    valid_from: date
    state: str  # held or rejected
    reason: str
    figures: str
    supersedes: int | None  # the published version that stands meanwhile
    vat: str
    prices: dict[str, Price]
    changes: dict[str, PriceChange]  # against that version, or else against the sheet before
    inputs: dict[str, dict[str, Evidence]]  # by name, then by the date it entered a formula


def proposal(connection: Connection, tariff: str, today: date) -> Proposal:
    """Computed afresh, so that it is never older than the last correction."""
    standing = in_force(versions_of(connection, tariff))
    through = standing[-1].valid_from if standing else date.min
    sheets, stop = _timeline(connection, tariff).sheets(today, through=through)
    if (sheet := stop.proposal) is None:
        why = f": it is {stop.state} on {stop.on}: {stop.reason}" if stop.state != "current" else ""
        raise NotFound(f"{tariff} has no figures of its own that wait for a decision{why}")
    old = last_until(standing, sheet.valid_from)
    restated = old if old and old.valid_from == sheet.valid_from else None
    changes = price_changes(restated.sheet if restated else sheets[-1] if sheets else None, sheet)
    supersedes = restated.version if restated else None
    return Proposal(
        tariff,
        sheet.valid_from,
        stop.state,
        stop.reason or "",
        fingerprint(sheet),
        supersedes,
        sheet.vat,
        sheet.prices,
        changes,
        sheet.inputs,
    )


def decide(
    connection: Connection, tariff: str, verdict: Verdict, figures: str, provenance: Provenance, today: date
) -> Proposal:
    held = proposal(connection, tariff, today)
    if figures != held.figures:
        raise Refused(
            f"{figures} are not the figures of {tariff} that wait now; they may have been restated. "
            "Look at them again before you decide"
        )
    _record(connection, tariff, held.valid_from, verdict, figures, {}, provenance)
    return held


def waive(
    connection: Connection, tariff: str, on: date, charged: Mapping[str, Decimal], provenance: Provenance
) -> dict[str, str]:
    """Charges these net prices from `on` instead of the computed ones. The computed one lifts a waiver."""
    tariff_row(connection, tariff)
    sheets, stop = _timeline(connection, tariff).sheets(through=on)
    sheets += [stop.proposal] if stop.proposal else []
    if not sheets or sheets[-1].valid_from != on:
        why = (
            f"it is {stop.state} on {stop.on}: {stop.reason}"
            if stop.reason
            else "no sheet starts on that day"
        )
        raise Refused(f"{tariff} has no price to waive on {on}: {why}")
    if not charged:
        raise Refused("name at least one price to charge")
    before = sheets[-2] if len(sheets) > 1 else None
    nets = {key: _charged(key, net, sheets[-1], before) for key, net in charged.items()}
    _record(connection, tariff, on, "waived", "", nets, provenance)
    return nets


def _charged(key: str, net: Decimal, sheet: Sheet, before: Sheet | None) -> str:
    if (price := sheet.prices.get(key)) is None:
        raise Refused(f"there is no price {key}; there are {', '.join(sheet.prices)}")
    computed = price.get("computed", price["net"])
    old = before.net(key) if before and key in before.prices else Decimal(0)
    if Decimal(computed) <= old and "computed" not in price:
        raise Refused(f"{key} goes from {old} to {computed}: there is no increase to waive")
    if not min(old, Decimal(computed)) <= net <= Decimal(computed):
        raise Refused(f"{key} goes from {old} to {computed}: charge a price between the two, not {net}")
    if Decimal(text := f"{net:.{places_of(computed)}f}") != net:
        raise Refused(f"{key} has {places_of(computed)} places, and {net} has more")
    return text


def _timeline(connection: Connection, tariff: str) -> Timeline:
    return read_record(connection, [tariff]).facts().timeline(tariff)


def _record(
    connection: Connection,
    tariff: str,
    day: date,
    kind: str,
    figures: str,
    charged: Mapping[str, str],
    provenance: Provenance,
) -> None:
    if not provenance.reason:
        raise Refused("a decision needs a reason")
    row = {"tariff": tariff, "valid_from": day, "kind": kind, "figures": figures}
    record_change(connection, provenance, decisions, [row | {"charged": orjson.dumps(charged).decode()}])
    mark_tariffs(connection, [tariff], day)
