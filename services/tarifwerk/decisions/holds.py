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
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.lookup import last_until, stop_message, versions_of
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.decisions import Verdict, fingerprint
from tarifwerk_tariffs.timeline.readings import Evidence
from tarifwerk_tariffs.timeline.sheets import Price, PriceChange, Sheet, price_changes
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


@dataclass(frozen=True)
class Waived:
    tariff: str
    valid_from: date
    charged: dict[str, str]


class ComputedSheet:
    """The sheet that starts on a day, published or held, as the ledger's facts give it now."""

    def __init__(self, connection: Connection, tariff: str, on: date) -> None:
        self.facts = read_record(connection, [tariff_row(connection, tariff).id]).facts()
        timeline = self.facts.timeline(tariff)
        sheets, stop = timeline.sheets(through=on)
        sheets += [stop.proposal] if stop.proposal else []
        compiled = timeline.definition_on(on)
        if not compiled or not sheets or sheets[-1].valid_from != on:
            why = stop_message(stop) if stop.reason else Message("no sheet starts on that day")
            raise Refused("{tariff} has no price to waive on {on}: {why}", tariff=tariff, on=on, why=why)
        self.definition = compiled.definition
        self.sheet = sheets[-1]
        self.before = sheets[-2] if len(sheets) > 1 else None
        self.figures = fingerprint(self.sheet)

    def increases(self) -> dict[str, Price]:
        """The prices that rise against the sheet before, or would without their waiver."""
        return {
            key: price
            for key, price in self.sheet.prices.items()
            if self.before and key in self.before.prices
            if "computed" in price or self.sheet.net(key) > self.before.net(key)
        }


def proposal(connection: Connection, tariff: str, today: date) -> Proposal:
    """Computed afresh, so that it is never older than the last correction."""
    standing = in_force(versions_of(connection, tariff))
    through = standing[-1].valid_from if standing else date.min
    sheets, stop = read_record(connection, [tariff]).facts().timeline(tariff).sheets(today, through=through)
    if (sheet := stop.proposal) is None:
        problem = Message("{tariff} has no figures of its own that wait for a decision", tariff=tariff)
        if stop.state == "current":
            raise NotFound.of(problem)
        raise NotFound("{problem}: {why}", problem=problem, why=stop_message(stop))
    old = last_until(standing, sheet.valid_from)
    restated = old if old and old.valid_from == sheet.valid_from else None
    before = sheets[-1] if sheets else None
    changes = price_changes(restated.sheet if restated else before, sheet)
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
            "{figures} are not the figures of {tariff} that wait now; they may have been restated. Look"
            " at them again before you decide",
            figures=figures,
            tariff=tariff,
        )
    _record(connection, tariff, held.valid_from, verdict, figures, {}, provenance)
    return held


def waive(
    connection: Connection,
    tariff: str,
    on: date,
    charged: Mapping[str, Decimal],
    provenance: Provenance,
    figures: str | None = None,
) -> Waived:
    """Charges these net prices from `on`. Charging the computed price lifts an earlier waiver.

    `figures` binds the waiver to the sheet that its maker saw.
    """
    computed = ComputedSheet(connection, tariff, on)
    if figures not in (None, computed.figures):
        raise Refused("the prices were restated meanwhile: look at them again before you waive")
    if not charged:
        raise Refused("name at least one price to charge")
    nets = {key: _charged(key, net, computed.sheet, computed.before) for key, net in charged.items()}
    _record(connection, tariff, on, "waived", "", nets, provenance)
    return Waived(tariff, on, nets)


def _charged(key: str, net: Decimal, sheet: Sheet, before: Sheet | None) -> str:
    if (price := sheet.prices.get(key)) is None:
        raise Refused("there is no price {key}; there are {prices}", key=key, prices=sheet.prices)
    computed = price.get("computed", price["net"])
    old = before.net(key) if before and key in before.prices else Decimal(0)
    if Decimal(computed) <= old and "computed" not in price:
        raise Refused(
            "{key} goes from {old} to {computed}: there is no increase to waive",
            key=key,
            old=old,
            computed=computed,
        )
    if not min(old, Decimal(computed)) <= net <= Decimal(computed):
        raise Refused(
            "{key} goes from {old} to {computed}: charge a price between the two, not {net}",
            key=key,
            old=old,
            computed=computed,
            net=net,
        )
    places = places_of(computed)
    text = f"{net:.{places}f}"
    if Decimal(text) != net:
        raise Refused("{key} has {places} places, and {net} has more", key=key, places=places, net=net)
    return text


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
