"""What new index values would do to the first few tariffs that rest on them."""

from collections.abc import Sequence
from dataclasses import dataclass

from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.marks import tariffs_resting_on
from tarifwerk.what_if.comparison import Comparison, compare
from tarifwerk.what_if.simulation import Assumptions
from tarifwerk_tariffs.values.series import Series

_MOST_SIMULATED = 3


@dataclass(frozen=True)
class Effects:
    first: list[Comparison]
    reached: int  # tariffs


def effects_of(connection: Connection, changed: Sequence[Series]) -> Effects:
    reached = sorted({id for series in changed for id in tariffs_resting_on(connection, series.id)})
    assumed = Assumptions(series={series.id: series for series in changed})
    return Effects([compare(connection, id, assumed) for id in reached[:_MOST_SIMULATED]], len(reached))
