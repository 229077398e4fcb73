"""Waiving the increases of many tariffs down to a percentage, and lifting their waivers again."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.decisions.bulk import Bulk, Progress, code_for, no_progress
from tarifwerk.decisions.recording import NewDecision, record_decisions
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.decisions import stored_charges
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.prices.lookup import stop_message
from tarifwerk.prices.states import Selection
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.format.definition import Component
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.waivers import ceilings
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.exact import Rational, exact_text, places_of, rational, truncate


@dataclass(frozen=True)
class Limit:
    """On that date, no net price is to rise by more than this against the sheet before."""

    selection: Selection
    on: date
    percent: Decimal
    components: Collection[str] = ()  # only these; if none is named, all that customers pay

    def applies_to(self, name: str, component: Component) -> bool:
        if self.components:
            return name in self.components
        return component.billed and not component.contained_in


@dataclass(frozen=True, slots=True)
class Lowered:
    tariff: str
    price: str
    unit: str
    old: str  # on the sheet before
    new: str  # without this waiver
    charged: str


@dataclass(frozen=True)
class Waivers:
    valid_from: date
    figures: str  # one code for all of them
    tariffs: int
    prices: list[Lowered]
    unpriced: dict[str, Message]  # the tariffs that get no waiver since they are blocked, and why


@dataclass(frozen=True)
class Lifted:
    valid_from: date
    tariffs: list[str]


class _Outcome(NamedTuple):
    lowered: list[Lowered]
    decision: NewDecision | None = None
    figures: str = ""
    components: Collection[str] = ()
    blocked: Message | None = None


def proposed_waivers(ledger: Ledger, limit: Limit, today: date, progress: Progress = no_progress) -> Waivers:
    return _summed_up(limit, _bulk(ledger, limit, today, progress).results())


def waive_all(
    ledger: Ledger,
    limit: Limit,
    figures: str,
    provenance: Provenance,
    today: date,
    progress: Progress = no_progress,
) -> Waivers:
    """All or nothing."""
    bulk = _bulk(ledger, limit, today, progress)
    for outcomes in bulk.attempts():
        waivers = _summed_up(limit, outcomes)
        if waivers.figures != figures:
            raise Refused("the prices were recalculated meanwhile: look at them again before you waive")
        with ledger.write() as connection:
            if bulk.is_up_to_date(connection):
                record_decisions(
                    connection, (o.decision for o in outcomes.values() if o.decision), provenance
                )
                break
    return waivers


def lift_all(
    ledger: Ledger,
    selection: Selection,
    on: date,
    provenance: Provenance,
    today: date,
    progress: Progress = no_progress,
) -> Lifted:
    bulk = Bulk(ledger, selection, today, partial(_liftings, on), progress)
    for liftings in bulk.attempts():
        if not liftings:
            raise NotFound("none of these tariffs has a waiver on {on}", on=on)
        with ledger.write() as connection:
            if bulk.is_up_to_date(connection):
                record_decisions(connection, liftings.values(), provenance)
                break
    return Lifted(on, list(liftings))


def _bulk(ledger: Ledger, limit: Limit, today: date, progress: Progress) -> Bulk[_Outcome]:
    if limit.percent < 0:
        raise Refused("a waiver cannot lower a price below the one before: give 0 % or more")
    return Bulk(ledger, limit.selection, today, partial(_outcomes, limit), progress)


def _summed_up(limit: Limit, outcomes: Mapping[str, _Outcome]) -> Waivers:
    unpriced = {id: outcome.blocked for id, outcome in outcomes.items() if outcome.blocked}
    known = sorted({name for outcome in outcomes.values() for name in outcome.components})
    if known and (unknown := sorted(set(limit.components) - set(known))):
        raise Refused("there is no component {name}; there are {known}", name=unknown[0], known=known)
    waived = [(outcome.decision, outcome.figures) for outcome in outcomes.values() if outcome.decision]
    if not waived and unpriced:
        tariff, why = next(iter(unpriced.items()))
        raise Refused("{tariff} has no price to waive on {on}: {why}", tariff=tariff, on=limit.on, why=why)
    if not waived:
        raise NotFound(
            "no price of these tariffs rises by more than {percent} % on {on}",
            percent=limit.percent,
            on=limit.on,
        )
    prices = [one for outcome in outcomes.values() for one in outcome.lowered]
    return Waivers(limit.on, code_for([*waived, *unpriced]), len(waived), prices, unpriced)


def _outcomes(limit: Limit, connection: Connection, heads: list[TariffRow]) -> dict[str, _Outcome]:
    facts = read_record(connection, [head.id for head in heads]).facts().without_holds()
    return {head.id: _outcome(limit, facts, head.id) for head in heads}


def _outcome(limit: Limit, facts: Facts, tariff: str) -> _Outcome:
    timeline = facts.new_timeline(tariff)
    sheets, stop = timeline.sheets(through=limit.on)
    if stop.state != "current":
        return _Outcome([], blocked=stop_message(stop))
    if len(sheets) < 2 or sheets[-1].valid_from != limit.on:
        return _Outcome([])
    before, sheet = sheets[-2:]
    lowered: list[Lowered] = []
    for stage in timeline.lineage.last_begun(limit.on).stages:
        # A price that reads others may be within the limit once those are waived.
        so_far = _with_waivers(facts, limit.on, lowered) if lowered else sheet
        lowered += _lowered(limit, timeline, before, so_far, stage)
    decision = None
    if lowered:
        charged = stored_charges({one.price: one.charged for one in lowered}, sheet)
        decision = NewDecision(timeline.tariff, limit.on, "waived", charged=charged)
    return _Outcome(lowered, decision, fingerprint(sheet), set(map(component_of, sheet.prices)))


def _with_waivers(facts: Facts, on: date, lowered: list[Lowered]) -> Sheet:
    tariff = lowered[0].tariff
    waiver = Decision(on, "waived", charged={one.price: one.charged for one in lowered})
    decisions = {**facts.decisions, tariff: [*facts.decisions.get(tariff, ()), waiver]}
    sheets, stop = replace(facts, decisions=decisions).timeline(tariff).sheets(through=on)
    if stop.state != "current":
        raise Refused(
            "{tariff} has no price to waive on {on}: {why}", tariff=tariff, on=on, why=stop_message(stop)
        )
    return sheets[-1]


def _lowered(
    limit: Limit, timeline: Timeline, before: Sheet, sheet: Sheet, stage: list[str]
) -> Iterator[Lowered]:
    compiled = timeline.lineage.last_begun(limit.on)
    limited = [name for name in stage if limit.applies_to(name, compiled.definition.components[name])]
    sheet_before = timeline.sheet_before(before, compiled)
    for key, price in sheet.prices.items():
        earlier = sheet_before.find(compiled.slot(key))
        if earlier is None or component_of(key) not in limited:
            continue
        old, places = earlier.charged, places_of(price["net"])
        most = old + abs(old) * rational(limit.percent) / 100
        if Rational(price["net"]) > most:
            rounded_down = Rational(most * 10**places // 1, 10**places)  # so that the percentage holds
            charged = exact_text(max(rounded_down, old), places, truncate)  # the old one may have more places
            yield Lowered(timeline.tariff, key, price["unit"], exact_text(old, places), price["net"], charged)


def _liftings(on: date, connection: Connection, heads: list[TariffRow]) -> dict[str, NewDecision]:
    facts, liftings = read_record(connection, [head.id for head in heads]).facts(), {}
    for timeline in (facts.timeline(head.id) for head in heads):
        compiled = timeline.definition_on(on)
        if compiled and ceilings(compiled, timeline.decisions_on(on)):
            liftings[timeline.tariff] = NewDecision(timeline.tariff, on, "lifted")
    return liftings
