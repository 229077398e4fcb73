"""One decision for many tariffs: computed without the writers' lock, and recorded only while up to date."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from sqlalchemy import Connection, select

from tarifwerk.errors import Unavailable
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger, chunks, select_fields
from tarifwerk.ledger.spreading import spread_over
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.prices.states import Selection, conditions
from tarifwerk.processes import processes_for
from tarifwerk_tariffs.format.definition import digest

Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # the count done, and the total
# Gives a result for each of these tariffs that has one. It may run in another process.
Work = Callable[[Connection, list[TariffRow]], Mapping[str, Result]]

_TARIFFS_AT_ONCE = 250
_MOST_ATTEMPTS = 10


def no_progress(done: int, total: int) -> None:
    pass


def code_for(figures: Iterable[object]) -> str:
    """One code for many tariffs' figures, given in a fixed order."""
    return digest(json.dumps(list(figures), default=str))[:16]


class _Seen(NamedTuple):
    known: int
    revision: int


@dataclass
class Bulk(Generic[Result]):
    ledger: Ledger
    selection: Selection
    today: date
    work: Work[Result]
    progress: Progress = no_progress
    _seen: dict[str, _Seen] = field(default_factory=dict)
    _results: dict[str, Result] = field(default_factory=dict)

    @property
    def selected(self) -> Collection[str]:
        return self._seen.keys()

    def results(self) -> dict[str, Result]:
        """By tariff, in order. A second call computes only what has changed since."""
        with self.ledger.read() as connection:
            outdated = self._outdated(connection)
        for id in outdated:
            self._seen.pop(id, None)
            self._results.pop(id, None)
        jobs, done = list(chunks(outdated, _TARIFFS_AT_ONCE)), 0
        work = partial(_work_on, self.work)
        for seen, results in spread_over(self.ledger, work, jobs, processes_for(len(outdated))):
            self._seen |= seen
            self._results |= results
            done += len(seen)
            self.progress(done, len(outdated))
        return dict(sorted(self._results.items()))

    def attempts(self) -> Iterator[dict[str, Result]]:
        """For a loop that takes the writers' lock, and ends once `is_up_to_date`."""
        for _ in range(_MOST_ATTEMPTS):
            yield self.results()
        raise Unavailable("these tariffs keep changing, and nothing was recorded: try again")

    def is_up_to_date(self, connection: Connection) -> bool:
        return not self._outdated(connection)

    def _outdated(self, connection: Connection) -> list[str]:
        """A repricer raises revisions too, but without a new change it alters no figure."""
        query = select(tariffs.c.id, tariffs.c.revision).order_by(tariffs.c.id)
        known, outdated = last_change(connection), []
        query = query.where(*conditions(connection, self.today, self.selection))
        for id, revision in connection.execute(query):
            seen = self._seen.get(id)
            if seen is None or (seen.known != known and seen.revision != revision):
                outdated.append(id)
        return outdated


def read_heads(connection: Connection, ids: Iterable[str]) -> list[TariffRow]:
    query = select_fields(TariffRow, tariffs).order_by(tariffs.c.id)
    return [
        TariffRow(*row)
        for chunk in chunks(ids)
        for row in connection.execute(query.where(tariffs.c.id.in_(chunk)))
    ]


def _work_on(
    work: Work[Result], ledger: Ledger, ids: list[str]
) -> tuple[dict[str, _Seen], Mapping[str, Result]]:
    with ledger.read() as connection:
        known, heads = last_change(connection), read_heads(connection, ids)
        return {head.id: _Seen(known, head.revision) for head in heads}, work(connection, heads)
