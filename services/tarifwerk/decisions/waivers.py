"""Waiving part of an increase, and lifting that again."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.decisions.holds import ComputedSheet
from tarifwerk.decisions.recording import NewDecision, record_decisions
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.decisions import stored_charges
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.timeline.sheets import unwaived
from tarifwerk_tariffs.timeline.waivers import ceilings, checked_waiver


@dataclass(frozen=True)
class Waived:
    tariff: str
    valid_from: date
    charged: dict[str, str]  # empty where all waivers of the date were lifted


def waive(
    connection: Connection,
    tariff: str,
    on: date,
    charged: Mapping[str, Decimal],
    provenance: Provenance,
    figures: str | None = None,
) -> Waived:
    """Charges these net prices from `on`. Charging the computed price lifts an earlier waiver for good.

    `figures` binds the waiver to the sheet that its maker saw.
    """
    computed = ComputedSheet(connection, tariff, on)
    sheet, nets = computed.sheet, checked_charges(computed, charged, figures)
    kind = "waived" if any(nets.values()) else "lifted"
    decision = NewDecision(tariff, on, kind, charged=stored_charges(nets, sheet))
    record_decisions(connection, [decision], provenance)
    return Waived(tariff, on, {key: net or unwaived(sheet.prices[key]) for key, net in nets.items()})


def lift_waivers(connection: Connection, tariff: str, on: date, provenance: Provenance) -> Waived:
    """All of that date. It needs no sheet, as a waiver that no longer fits blocks its tariff."""
    if not waivers_on(connection, tariff, on):
        raise NotFound(
            "{tariff} has no waiver on {on}", tariff=tariff, on=on, next_step=Step("history", tariff)
        )
    record_decisions(connection, [NewDecision(tariff, on, "lifted")], provenance)
    return Waived(tariff, on, {})


def waivers_on(connection: Connection, tariff: str, on: date) -> dict[str, str]:
    """The net prices that stand waived on that date, by key."""
    timeline = read_record(connection, [tariff_row(connection, tariff).id]).facts().timeline(tariff)
    compiled = timeline.definition_on(on)
    standing = ceilings(compiled, timeline.decisions_on(on)) if compiled else {}
    return {key: ceiling.net for key, ceiling in standing.items()}


def checked_charges(
    computed: ComputedSheet, charged: Mapping[str, Decimal], figures: str | None
) -> dict[str, str | None]:
    """As they would be recorded. None lifts a price's waiver."""
    if figures not in (None, computed.figures):
        raise Refused("the prices were recalculated meanwhile: look at them again before you waive")
    if not charged:
        raise Refused("name at least one price to charge")
    return {key: _checked(computed, key, net) for key, net in charged.items()}


def _checked(computed: ComputedSheet, key: str, net: Decimal) -> str | None:
    sheet = computed.sheet
    if key not in sheet.prices:
        raise Refused("there is no price {key}; there are {prices}", key=key, prices=list(sheet.prices))
    slot, price = computed.compiled.slot(key), sheet.prices[key]
    checked = checked_waiver(slot, net, sheet, computed.sheet_before, computed.published.get(key))
    carries_a_waiver = "computed" in price and key not in computed.waived
    if carries_a_waiver and net > Decimal(price["net"]):
        raise Refused(
            "{key} was waived on an earlier date: lift the waiver there",
            key=key,
            next_step=Step("history", computed.definition.id),
        )
    return checked
