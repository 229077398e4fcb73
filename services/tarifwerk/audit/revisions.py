"""Which changes could have outdated a version. Worked out from the record, not from the marks."""

from collections import defaultdict
from collections.abc import Sequence

from tarifwerk.ledger.observations import Observation
from tarifwerk.ledger.record import Record
from tarifwerk_tariffs.values.futures import known_as
from tarifwerk_tariffs.values.periods import MONTHS_IN


def last_revisions(record: Record) -> dict[str, int]:
    """By tariff. A version made after that change need not be computed a second time."""
    of_series: dict[str, int] = defaultdict(int)
    for id, recorded in record.observations.items():
        for name in known_as(id):
            of_series[name] = max(of_series[name], _last_revision(recorded))
    last: dict[str, int] = defaultdict(int)
    for decision in record.decisions:
        last[decision.tariff] = max(last[decision.tariff], decision.change)
    for row in record.definitions:
        compiled = record.compiled(row)
        if compiled is None or compiled.tariffs_cited():
            last[row.tariff] = record.known
        else:
            inputs = (of_series[id] for id in compiled.series_used())
            last[row.tariff] = max(last[row.tariff], row.change, *inputs)
    return last


def _last_revision(recorded: Sequence[Observation]) -> int:
    """Only a further month, quarter or year cannot matter: no sheet was made while it was missing."""
    last, seen = recorded[0].change, set()
    for row in recorded:
        if row.period in seen or row.frequency not in MONTHS_IN:
            last = row.change
        seen.add(row.period)
    return last
