"""The coming sheets, due or not: what a run would do, past today and with nothing stored."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Literal

from sqlalchemy import Connection

from tarifwerk.prices.causes import Cause, Waiting, causes_of
from tarifwerk.prices.outlook import Outlook, outlooks
from tarifwerk.prices.states import Selection, selected_ids
from tarifwerk.what_if.assumptions import Assuming, Assumptions
from tarifwerk.what_if.spread import Move, Spread, move_between, spreads
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline

# Ready: a run publishes it when it is due. Held: it needs approval first, or a sheet before it does.
State = Literal["ready", "held", "rejected", "published", "blocked", "ended"]

_LONGEST_REACH = timedelta(11 * 366)  # of a window past its date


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
class FamilyPreview:
    family: str | None  # None: the tariffs of no family
    first_on: date | None
    last_on: date | None
    states: dict[str, int]  # its tariffs, counted
    prices: list[Spread]


@dataclass(frozen=True)
class Preview:
    is_assumed: bool
    families: list[FamilyPreview]
    causes: list[Cause]  # of all that are blocked
    tariffs: list[ComingSheet]


def preview(
    connection: Connection,
    today: date,
    selection: Selection,
    on: date | None = None,
    assumed: Assumptions | None = None,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> Preview:
    """Each tariff's next sheet, or the one for a day. One that has none is left out, unless named."""
    assumed = assumed or Assumptions()
    ids = selected_ids(connection, today, selection)
    assuming = Assuming(assumed, max(today, on or today) + _LONGEST_REACH)
    coming: list[ComingSheet] = []
    for record, found in outlooks(connection, ids, on or date.max):
        facts = assuming.applied_to(record.facts())
        # A value that is assumed for a named period may restate what is published.
        walker = _Walker(facts, facts.without_holds(), from_start=bool(assumed.values or assumed.series))
        for outlook in found:
            if damage := record.damaged.get(outlook.head.id):
                coming.append(_without_prices(outlook, on, "blocked", Message("{reason}", reason=damage)))
            else:
                coming.append(walker.coming(outlook, on))
        report(len(coming), len(ids))
    assuming.refuse_unread(selection.family or Message("the selection"))
    coming = [one for one in coming if one.state != "ended" or selection.names]
    blocked = [
        Waiting(one.tariff, one.family, one.state, one.on, one.reason, one.missing, has_figures=False)
        for one in coming
        if one.state == "blocked" and one.reason
    ]
    return Preview(assumed != Assumptions(), list(_by_family(coming)), causes_of(blocked), coming)


@dataclass(frozen=True)
class _Walker:
    facts: Facts
    unheld: Facts
    from_start: bool

    def coming(self, outlook: Outlook, on: date | None) -> ComingSheet:
        head = outlook.head
        timeline = self.facts.timeline(head.id)
        day = on or _next_date(outlook, timeline)
        if day is None or timeline.definition_on(day) is None:
            return _without_prices(outlook, day, "ended", Message("it has no sheet to come"))
        start = None if self.from_start else outlook.settled(day)
        sheets, hold = timeline.sheets(after=start, through=day)
        stop = hold
        if hold.state in ("held", "rejected") and hold.proposal and hold.on == day:
            sheets.append(hold.proposal)
        elif hold.state != "current":
            timeline = self.unheld.timeline(head.id)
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
            reason=hold.why,
        )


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


def _by_family(coming: Sequence[ComingSheet]) -> Iterator[FamilyPreview]:
    families: dict[str | None, list[ComingSheet]] = defaultdict(list)
    for one in coming:
        families[one.family].append(one)
    for family in sorted(families, key=lambda id: (id is None, id)):
        own = families[family]
        days = {one.on for one in own if one.on}
        yield FamilyPreview(
            family=family,
            first_on=min(days, default=None),
            last_on=max(days, default=None),
            states=dict(Counter(one.state for one in own)),
            prices=spreads((one.tariff, one.changes) for one in own),
        )
