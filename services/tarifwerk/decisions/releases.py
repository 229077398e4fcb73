"""Making dates due early, so that letters can go out before them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.decisions.bulk import Bulk, Progress, no_progress, read_heads
from tarifwerk.decisions.recording import NewDecision, record_decisions
from tarifwerk.ledger.changes import Provenance, last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.demands import Demand, Span, demands_of, record_demands, widen
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import versions_at
from tarifwerk.prices.states import Selection
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.timeline.walk import Timeline

_MOST_YEARS_AHEAD = 3  # a release cannot be taken back, so a mistyped year must not pass


@dataclass(frozen=True)
class Released:
    on: date
    tariffs: list[str]  # those selected that had a date to release
    cited: list[str]  # those that came along


class _Release(NamedTuple):
    tariff: str
    through: date
    demands: dict[Demand, Span]


def release(
    ledger: Ledger,
    selection: Selection,
    on: date,
    provenance: Provenance,
    today: date,
    progress: Progress = no_progress,
    *,
    known: int | None = None,
) -> Released:
    """The dates up to `on` fall due. Cited tariffs come along, as far as their prices are read.

    `known` is the last change that a preview knew. After a later one, nothing is released.
    """
    bulk = Bulk(ledger, selection, today, partial(_releases, on, today), progress)
    for results in bulk.attempts():
        through: dict[str, date] = {}
        wanted: dict[Demand, Span] = {}
        for one in (one for own in results.values() for one in own):
            through[one.tariff] = max(one.through, through.get(one.tariff, date.min))
            widen(wanted, one.demands)
        new = [NewDecision(tariff, day, "released") for tariff, day in through.items()]
        with ledger.write() as connection:
            if known not in (None, last_change(connection)):
                raise Refused("nothing was released, since things have changed: check this new preview")
            if bulk.is_up_to_date(connection):
                record_decisions(connection, new, provenance)
                record_demands(connection, wanted)
                break
    return Released(on, list(results), sorted(through.keys() - results.keys()))


def _releases(
    on: date, today: date, connection: Connection, heads: list[TariffRow]
) -> Mapping[str, list[_Release]]:
    """For each tariff, its own and those of the tariffs that it cites."""
    record = read_record(connection, [head.id for head in heads])
    facts = record.facts().without_holds()
    positions = [head.newest for head in read_heads(connection, facts.definitions) if head.newest]
    published_through = {id: version.valid_from for id, version in versions_at(connection, positions).items()}

    def needed(tariff: str, through: date) -> Iterator[_Release]:
        timeline = facts.timeline(tariff)
        after = max(published_through.get(tariff, date.min), timeline.released_through)
        cited_through: dict[str, date] = {}
        days = list(_dates(timeline, after, through, today))
        for day in days:
            cited_through |= dict.fromkeys(timeline.lineage.last_begun(day).tariffs_cited(), day)
        if days:
            yield _Release(tariff, through, demands_of(record.history.ever(tariff), {tariff: through}))
        for cited, day in cited_through.items():
            yield from needed(cited, day)

    return {head.id: own for head in heads if (own := list(needed(head.id, on)))}


def _dates(timeline: Timeline, after: date, through: date, today: date) -> Iterator[date]:
    day = timeline.next_sheet_date(after, through)
    if day and through - max(day, today) > timedelta(days=366 * _MOST_YEARS_AHEAD):
        raise Refused(
            "{on} is more than {years} years after {day}, the next date of {tariff}: check the year",
            on=through,
            years=_MOST_YEARS_AHEAD,
            day=day,
            tariff=timeline.tariff,
        )
    while day:
        yield day
        day = timeline.next_sheet_date(day, through)
