"""One tariff's coming sheet. It looks past a hold, since an approval changes no figure."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from tarifwerk.prices.moves import Move, move_between
from tarifwerk.prices.outlook import Outlook
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline

# Ready: a run publishes it when it is due. Held: it needs approval first, or a sheet before it does.
State = Literal["ready", "held", "rejected", "published", "blocked", "ended"]


@dataclass(frozen=True, slots=True)
class ComingSheet:
    tariff: str
    name: str
    family: str | None
    on: date | None
    state: State
    valid_from: date | None = None  # before `on`, where no sheet starts on that day
    vat: str | None = None
    prices: dict[str, Price] | None = None
    changes: dict[str, Move] = field(default_factory=dict)  # against the sheet before
    missing: dict[str, list[str]] = field(default_factory=dict)  # periods by series
    reason: Message | None = None


@dataclass(frozen=True)
class Walker:
    facts: Facts
    unheld: Facts
    damaged: Mapping[str, str]
    from_start: bool

    def coming(self, outlook: Outlook, on: date | None) -> ComingSheet:
        head = outlook.head
        if head.id in self.damaged:
            return _without_prices(outlook, on, "blocked", Message("{reason}", reason=self.damaged[head.id]))
        timeline = self.facts.new_timeline(head.id)
        day = on or _next_date(outlook, timeline)
        if day is None or timeline.definition_on(day) is None:
            return _without_prices(outlook, day, "ended", Message("it has no sheet to come"))
        start = None if self.from_start else outlook.settled(day)
        sheets, hold = timeline.sheets(after=start, through=day)
        stop = hold
        if hold.state in ("held", "rejected") and hold.proposal and hold.on == day:
            sheets.append(hold.proposal)
        elif hold.state != "current":
            timeline = self.unheld.new_timeline(head.id)
            if hold.state != "blocked" or hold.waits_for:
                sheets, stop = timeline.sheets(after=start, through=day)
        walked = [start, *sheets] if start else sheets
        if stop.state == "blocked":
            missing = timeline.missing_through(walked[-1] if walked else None, stop, day)
            return _without_prices(outlook, day, "blocked", stop.why, missing)
        sheet, state = walked[-1], _state(outlook, walked[-1], hold)
        before = walked[-2] if walked[1:] else None
        if state == "published" and sheet.valid_from < day:
            before = sheet
        changes = _moves(timeline, before, sheet) if before else {}
        return ComingSheet(
            tariff=head.id,
            name=head.name,
            family=head.family,
            on=day,
            state=state,
            valid_from=sheet.valid_from,
            vat=sheet.vat,
            prices=sheet.prices,
            changes=changes,
            reason=_why_held(hold, sheet),
        )


def _why_held(hold: Stop, sheet: Sheet) -> Message | None:
    """The figures of an earlier hold must not pass for this sheet's."""
    if hold.why and hold.on and hold.on < sheet.valid_from:
        return Message("it waits behind {on}: {why}", on=hold.on, why=hold.why)
    return hold.why


def _next_date(outlook: Outlook, timeline: Timeline) -> date | None:
    head = outlook.head
    published = outlook.standing[-1].valid_from if outlook.standing else date.min
    waits_since = head.next_on if head.state != "current" else None
    if waits_since and waits_since <= published and timeline.definition_on(waits_since):
        return waits_since
    return timeline.next_sheet_date(published, date.max)


def _state(outlook: Outlook, sheet: Sheet, hold: Stop) -> State:
    if hold.state != "current":
        return "rejected" if hold.state == "rejected" else "held"
    published = next((old for old in outlook.standing if old.valid_from == sheet.valid_from), None)
    return "published" if published and published.sheet.charges_the_same_as(sheet) else "ready"


def _moves(timeline: Timeline, before: Sheet, sheet: Sheet) -> dict[str, Move]:
    then, now = (timeline.lineage.last_begun(one.valid_from).definition for one in (before, sheet))
    moves = {
        key: move_between(before.prices.get(same_price(key, now, then) or ""), price)
        for key, price in sheet.prices.items()
    }
    return {key: move for key, move in moves.items() if move}


def _without_prices(
    outlook: Outlook,
    on: date | None,
    state: State,
    why: Message | None,
    missing: dict[str, list[str]] | None = None,
) -> ComingSheet:
    head = outlook.head
    return ComingSheet(head.id, head.name, head.family, on, state, missing=missing or {}, reason=why)
