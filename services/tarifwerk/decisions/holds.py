"""The sheets that wait for a decision, and approving or rejecting them."""

from dataclasses import dataclass, replace
from datetime import date

from sqlalchemy import Connection, func, select

from tarifwerk.decisions.four_eyes import FourEyes
from tarifwerk.decisions.recording import NewDecision, record_decisions
from tarifwerk.ledger.changes import Provenance, read_changes
from tarifwerk.ledger.marks import with_citing
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.lookup import stop_message, versions_of
from tarifwerk.prices.remedies import remedy_for
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import Priced, changes_by_row, fingerprint
from tarifwerk_tariffs.timeline.decisions import Verdict
from tarifwerk_tariffs.timeline.sheets import Evidence, Price, PriceChange
from tarifwerk_tariffs.timeline.waivers import ceilings
from tarifwerk_tariffs.values.exact import Rational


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


class ComputedSheet:
    """The sheet that starts on a day, published, held or behind a hold, as the ledger's facts give it now."""

    def __init__(self, connection: Connection, tariff: str, on: date) -> None:
        facts = read_record(connection, [tariff_row(connection, tariff).id]).facts()
        self.facts = replace(facts, goes_past=lambda held, hold: (held, hold.on) != (tariff, on))
        timeline = self.facts.timeline(tariff)
        sheets, stop = timeline.sheets(through=on)
        sheets += [stop.proposal] if stop.proposal else []
        if not sheets or sheets[-1].valid_from != on:
            why = stop_message(stop) if stop.reason else Message("no sheet starts on that day")
            raise Refused(
                "{tariff} has no price to waive on {on}: {why}",
                tariff=tariff,
                on=on,
                why=why,
                next_step=remedy_for(tariff, stop),
            )
        self.compiled = timeline.lineage.last_begun(on)
        self.definition = self.compiled.definition
        self.sheet = sheets[-1]
        self.before = sheets[-2] if len(sheets) > 1 else None
        self.sheet_before = timeline.sheet_before(self.before, self.compiled)
        self.waived = ceilings(self.compiled, timeline.decisions_on(on))
        self.figures = fingerprint(self.sheet)
        standing = in_force(versions_of(connection, tariff))
        self.published = next((old.sheet.prices for old in standing if old.valid_from == on), {})

    def increases(self) -> dict[str, PriceChange]:
        """The prices that rise against the sheet before, or would without their waiver."""
        found: dict[str, PriceChange] = {}
        for key, price in self.sheet.prices.items():
            earlier = self.sheet_before.find(self.compiled.slot(key))
            if earlier and ("computed" in price or Rational(price["net"]) > earlier.charged):
                found[key] = {"old": earlier.price, "new": price}
        return found

    def waivable(self) -> dict[str, PriceChange]:
        """The increases, and the prices that a restatement raises above the published ones."""
        found = self.increases()
        for key, price in self.sheet.prices.items():
            old = self.published.get(key)
            if old and old["unit"] == price["unit"] and Rational(old["net"]) < Rational(price["net"]):
                found.setdefault(key, {"old": old, "new": price})
        return found


def proposal(connection: Connection, tariff: str, today: date) -> Proposal:
    """Computed afresh, so that it is never older than the last correction."""
    standing = in_force(versions_of(connection, tariff))
    last_published = standing[-1].valid_from if standing else date.min
    through = max(last_published, last_awaited_date(connection, tariff))
    record = read_record(connection, [tariff])
    timeline = record.facts().timeline(tariff)
    sheets, stop = timeline.sheets(today, through=through)
    sheet = stop.proposal
    if sheet is None:
        problem = Message("{tariff} has no figures of its own that wait for a decision", tariff=tariff)
        if stop.state == "current":
            raise NotFound.of(problem)
        raise NotFound(
            "{problem}: {why}", problem=problem, why=stop_message(stop), next_step=remedy_for(tariff, stop)
        )
    restated = next((version for version in standing if version.valid_from == sheet.valid_from), None)
    old = restated.sheet if restated else next(reversed(sheets), None)
    made_by = record.history.by_digest(tariff, old.definition) if old else None
    new = Priced(sheet, timeline.lineage.last_begun(sheet.valid_from))
    return Proposal(
        tariff=tariff,
        valid_from=sheet.valid_from,
        state=stop.state,
        reason=stop.reason or "",
        figures=fingerprint(sheet),
        supersedes=restated.version if restated else None,
        vat=sheet.vat,
        prices=sheet.prices,
        changes=changes_by_row(Priced(old, made_by) if old and made_by else None, new),
        inputs=sheet.inputs,
    )


def last_awaited_date(connection: Connection, tariff: str) -> date:
    """A sheet that is not due may still be waited for: by a tariff that cites it, or after `run --today`."""
    waiting = select(func.max(tariffs.c.next_on)).where(
        tariffs.c.id.in_(with_citing(select(tariffs.c.id.label("tariff")).filter_by(id=tariff))),
        tariffs.c.state != "current",
    )
    return connection.scalar(waiting) or date.min


def decide(
    connection: Connection, tariff: str, verdict: Verdict, figures: str, provenance: Provenance, today: date
) -> Proposal:
    held = proposal(connection, tariff, today)
    if figures != held.figures:
        raise Refused(
            "{figures} are not the figures of {tariff} that wait now; they may have been recalculated. Look"
            " at them again before you decide",
            figures=figures,
            tariff=tariff,
        )
    if verdict == "approved" and (why := objection_to(connection, held, provenance.actor)):
        raise Refused("{why}. The policy of four eyes is on: someone else must approve them", why=why)
    record_decisions(connection, [NewDecision(tariff, held.valid_from, verdict, figures)], provenance)
    return held


def objection_to(connection: Connection, held: Proposal, actor: str) -> Message | None:
    """Why four eyes would not let this person approve the figures."""
    if not four_eyes_policy(connection).is_on:
        return None
    record = read_record(connection, [held.tariff])
    four_eyes = FourEyes(record, read_changes(connection, record.change_ids()))
    versions = versions_of(connection, held.tariff)
    return four_eyes.objection(actor, held.tariff, held.valid_from, record.known, versions)
