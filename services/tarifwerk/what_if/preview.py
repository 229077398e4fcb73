"""The coming sheets, due or not: what a run would do, past today and with nothing stored."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial

from sqlalchemy import Connection

from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.spreading import in_worker
from tarifwerk.prices.causes import Cause, Waiting, causes_of
from tarifwerk.prices.moves import Move, Spread, spreads
from tarifwerk.prices.outlook import outlooks
from tarifwerk.prices.states import Selection, selected_ids
from tarifwerk.processes import processes_for, spread
from tarifwerk.what_if.assumptions import Assuming, Assumptions
from tarifwerk.what_if.coming_sheets import ComingSheet, Walker
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.sheets import Price

_TARIFFS_AT_ONCE = 500
_LONGEST_REACH = timedelta(11 * 366)  # of a window past its date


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
    work = partial(_batch, assumed, assuming.until, on)
    coming: list[ComingSheet] = []
    shared = _Shared()
    for sheets, series in _batches(connection, work, ids):
        coming += map(shared.in_place, sheets)
        assuming.series_read |= series
        report(len(coming), len(ids))
    assuming.refuse_unread(selection.family or Message("the selection"))
    coming = [one for one in coming if one.state != "ended" or selection.names]
    blocked = [
        Waiting(one.tariff, one.family, one.state, one.on, one.reason, one.missing, has_figures=False)
        for one in coming
        if one.state == "blocked" and one.reason
    ]
    return Preview(assumed != Assumptions(), list(_by_family(coming)), causes_of(blocked), coming)


_Batch = tuple[list[ComingSheet], set[str]]  # with the series that they read
_Work = Callable[[Connection, list[str]], _Batch]


def _batches(connection: Connection, work: _Work, ids: list[str]) -> Iterator[_Batch]:
    jobs, processes = list(chunks(ids, _TARIFFS_AT_ONCE)), processes_for(len(ids))
    if processes == 1:
        return (work(connection, job) for job in jobs)
    return spread(partial(in_worker, connection.engine.url, partial(_in_own_snapshot, work)), jobs, processes)


def _in_own_snapshot(work: _Work, ledger: Ledger, ids: list[str]) -> _Batch:
    with ledger.read() as connection:
        return work(connection, ids)


def _batch(
    assumed: Assumptions, until: date, on: date | None, connection: Connection, ids: list[str]
) -> _Batch:
    assuming, coming = Assuming(assumed, until), []
    for record, found in outlooks(connection, ids, on or date.max):
        facts = assuming.applied_to(record.facts())
        # A value that is assumed for a named period may restate what is published.
        walker = Walker(facts, facts.without_holds(), record.damaged, bool(assumed.values or assumed.series))
        coming += [walker.coming(outlook, on) for outlook in found]
    return coming, assuming.series_read


class _Shared:
    """Keeps equal prices and moves once: 100,000 sheets would else fill a gigabyte."""

    def __init__(self) -> None:
        self._prices: dict[tuple[object, ...], Price] = {}
        self._moves: dict[Move, Move] = {}

    def in_place(self, sheet: ComingSheet) -> ComingSheet:
        prices = sheet.prices or {}
        for key, price in prices.items():
            prices[key] = self._prices.setdefault(tuple(price.items()), price)
        for key, move in sheet.changes.items():
            sheet.changes[key] = self._moves.setdefault(move, move)
        return sheet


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
