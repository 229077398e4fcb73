"""Index values, each with the change that recorded, corrected or withdrew it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.database import chunks, select_fields
from tarifwerk.ledger.marks import mark_series
from tarifwerk.ledger.tables import dependencies, observations
from tarifwerk_tariffs.values.futures import ANY_PERIOD, known_as
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.statutory import CO2, CORRIDOR_YEAR, STATUTORY


class Observation(NamedTuple):
    series: str
    change: int
    period: str
    value: str | None
    unit: str | None
    frequency: str


def read_observations(connection: Connection, ids: Iterable[str]) -> dict[str, list[Observation]]:
    """By series, in the order recorded. The pattern of a future, `the-*`, brings all its series."""
    found = defaultdict(list)
    for chunk in chunks(_with_products(connection, set(ids))):
        query = select_fields(Observation, observations).where(observations.c.series.in_(chunk))
        rows = connection.execute(query.order_by(*observations.primary_key)).all()
        for observation in map(Observation._make, rows):
            found[observation.series].append(observation)
    return dict(found)


def _with_products(connection: Connection, ids: set[str]) -> list[str]:
    futures = {id for id in ids if id.endswith(ANY_PERIOD)}
    products: set[str] = set()
    for future in futures:
        alike = observations.c.series.startswith(future.removesuffix("*"))
        named = connection.scalars(select(observations.c.series).where(alike).distinct())
        products.update(id for id in named if future in known_as(id))
    return sorted(ids - futures | products)


def series_from(recorded: Sequence[Observation]) -> Series | None:
    """What these observations add up to. A series with every value withdrawn is gone."""
    latest = {observation.period: observation.value for observation in recorded}
    values = {period: Decimal(value) for period, value in sorted(latest.items()) if value is not None}
    last = recorded[-1] if values else None
    return Series(last.series, last.unit, Frequency(last.frequency), values) if last else None


def read_series(connection: Connection, id: str) -> Series | None:
    return series_from(read_observations(connection, [id]).get(id, []))


def count_series(connection: Connection) -> int:
    return connection.scalar(select(func.count(observations.c.series.distinct()))) or 0


def series_ids(connection: Connection, limit: int) -> list[str]:
    """Of the series that have values, and of those that a tariff waits for."""
    needed = select(dependencies.c.source).filter_by(kind="series")
    needed = needed.where(~dependencies.c.source.endswith(ANY_PERIOD))
    return sorted(connection.scalars(needed.union(select(observations.c.series)).limit(limit)))


def record_observations(
    connection: Connection, series: Series, values: Mapping[str, Decimal | None], provenance: Provenance
) -> None:
    """`series` gives the id, unit and frequency. A value of None withdraws its period."""
    recorded = read_observations(connection, [series.id]).get(series.id, [])
    before = series_from(recorded)
    # A value that returns keeps its earlier digits, or 42 after 42.00 would restate sheets for nothing.
    digits = {(row.period, Decimal(row.value)): row.value for row in recorded if row.value}
    shared = {"series": series.id, "unit": series.unit, "frequency": series.frequency.value}
    texts = {p: None if v is None else digits.get((p, v), f"{v:f}") for p, v in values.items()}
    rows = [shared | {"period": period, "value": text} for period, text in texts.items()]
    record_change(connection, provenance, observations, rows)
    since = min(map(first_day, values))
    if series.frequency is Frequency.DAILY:
        since -= timedelta(days=7)  # it can complete the days before it
    remaining = {*(before.values if before else ()), *values} - {p for p, v in values.items() if v is None}
    if before is None or not remaining:
        since = date.min  # whether it is an index decides what a `given` value of any date may meet
    is_new = before is not None and before.values.keys().isdisjoint(values)
    mark_series(connection, series.id, since, only_fills_gaps=is_new and series.frequency in MONTHS_IN)


def record_statutory_series(connection: Connection) -> None:
    for law, new in new_statutory_values(connection).items():
        record_observations(connection, STATUTORY[law], new, Provenance("tarifwerk", source=law))
        if STATUTORY[law].id.startswith(f"{CO2}-"):
            # A tariff that has been waiting for that year is tried again, and is then told its choices.
            mark_series(connection, CO2, first_day(CORRIDOR_YEAR), only_fills_gaps=True)


def new_statutory_values(connection: Connection) -> dict[str, dict[str, Decimal]]:
    """By law. Only periods that the ledger has never had: what a user corrected or withdrew stays so."""
    known, found = read_observations(connection, [series.id for series in STATUTORY.values()]), {}
    for law, series in STATUTORY.items():
        recorded = known.get(series.id, [])
        if recorded and (recorded[-1].unit, recorded[-1].frequency) != (series.unit, series.frequency):
            continue
        seen = {observation.period for observation in recorded}
        if new := {period: value for period, value in series.values.items() if period not in seen}:
            found[law] = new
    return found
