"""What adding or withdrawing a definition would do: it is done for real, looked at, and rolled back.

So the preview meets every refusal that the act itself would.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Generic, TypeVar

from sqlalchemy import Connection

from tarifwerk.clock import today
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.marks import tariffs_citing
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import in_force, read_versions
from tarifwerk.what_if.comparison import Comparison, comparison_of
from tarifwerk.what_if.simulation import Run, Runs

T = TypeVar("T")


@dataclass(frozen=True)
class Effect(Generic[T]):
    outcome: T  # what the act returned
    comparison: Comparison
    restated: list[date]  # the published sheets whose prices would change
    citing: list[str]  # the tariffs that read its prices
    known: int  # the last change that it was worked out on


def effect_of(ledger: Ledger, tariff: str, valid_from: date, act: Callable[[Connection], T]) -> Effect[T]:
    """Up to a year after today or after `valid_from`, whichever is later."""
    with ledger.write() as connection, connection.begin_nested() as trial:
        known, before = last_change(connection), read_record(connection, [tariff])
        outcome = act(connection)
        after, citing = read_record(connection, [tariff]), tariffs_citing(connection, tariff)
        standing = in_force(read_versions(connection, [tariff]).get(tariff, []))
        trial.rollback()
    until = max(today(), valid_from) + timedelta(365)
    actual, simulated = (
        Run(one.facts().without_holds().timeline(tariff), until, None) for one in (before, after)
    )
    comparison = comparison_of(Runs(tariff, until, actual, simulated))
    published = {version.valid_from for version in standing}
    restated = [entry.valid_from for entry, _ in comparison.dates if entry.valid_from in published]
    return Effect(outcome, comparison, restated, citing, known)
