"""Series as people and programs see them."""

import json
from dataclasses import dataclass
from datetime import datetime
from difflib import get_close_matches

from sqlalchemy import Connection, func, select

from tarifwerk.ledger.changes import Change, last_change, read_changes, storable
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.definition_history import DefinitionHistory, DefinitionRow, read_definitions
from tarifwerk.ledger.observations import Observation, read_observations, series_from
from tarifwerk.ledger.tables import dependencies, observations
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.values.futures import known_as
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of
from tarifwerk_tariffs.values.series import Series


@dataclass(frozen=True)
class Correction:
    period: str
    old: str
    new: str | None  # None: withdrawn
    change: int


@dataclass(frozen=True)
class SeriesView:
    id: str
    unit: str | None
    frequency: Frequency
    values: dict[str, str]
    gaps: list[str]
    corrections: list[Correction]
    recorded_by: dict[str, int]  # for each period, the change that recorded its value
    changes: list[Change]


@dataclass(frozen=True)
class SeriesLine:
    id: str
    unit: str | None
    frequency: Frequency
    first: str
    last: str
    count: int


def known_series(connection: Connection, id: str) -> Series:
    return _read(connection, id, None)[0]


def series_view(connection: Connection, id: str, known_at: datetime | None = None) -> SeriesView:
    series, recorded = _read(connection, id, known_at)
    latest: dict[str, Observation] = {}
    corrections = []
    for row in recorded:
        if row.period in latest and (old := latest[row.period].value) not in (None, row.value):
            corrections.append(Correction(row.period, old or "", row.value, row.change))
        latest[row.period] = row
    values = {period: f"{value:f}" for period, value in series.values.items()}
    recorded_by = {period: latest[period].change for period in values}
    changes = list(read_changes(connection, (row.change for row in recorded)).values())
    return SeriesView(
        id, series.unit, series.frequency, values, _gaps(series), corrections, recorded_by, changes
    )


def all_series(connection: Connection, limit: int | None = None, offset: int = 0) -> list[SeriesLine]:
    """A page is shorter than its limit by the series whose values are all withdrawn."""
    ids = select(observations.c.series).distinct().order_by(observations.c.series).limit(limit).offset(offset)
    return [
        SeriesLine(
            series.id,
            series.unit,
            series.frequency,
            series.periods[0],
            series.periods[-1],
            len(series.values),
        )
        for chunk in chunks(connection.scalars(ids).all(), 100)
        for recorded in read_observations(connection, chunk).values()
        if (series := series_from(recorded))
    ]


def tariffs_reading(connection: Connection, id: str) -> list[str]:
    links = select(dependencies.c.tariff).where(
        dependencies.c.kind == "series", dependencies.c.source.in_(known_as(storable(id)))
    )
    return list(connection.scalars(links.distinct().order_by(dependencies.c.tariff)))


def series_without_values(connection: Connection) -> dict[str, int]:
    """Those that tariffs read, each with the number of its readers. A future goes by its pattern."""
    link = dependencies.c
    readers = select(link.source, func.count(link.tariff.distinct())).where(link.kind == "series")
    needed = dict(connection.execute(readers.group_by(link.source).order_by(link.source)).all())
    recorded = read_observations(connection, needed)
    filled = {name for id, rows in recorded.items() if series_from(rows) for name in known_as(id)}
    return {id: count for id, count in needed.items() if id not in filled}


def products_of(connection: Connection, future: str) -> list[str]:
    """The recorded series of a future's pattern, such as `the-*`."""
    return sorted(
        id for id, rows in read_observations(connection, [storable(future)]).items() if series_from(rows)
    )


def units_expected(connection: Connection, id: str) -> list[str]:
    """By the inputs of all tariffs that read the series, or the future that it belongs to."""
    readers, known = tariffs_reading(connection, id), last_change(connection)
    history = DefinitionHistory(read_definitions(connection, readers))
    # The contracts of a family have the same inputs, so one of them speaks for all.
    rows = {_inputs_of(row): row for tariff in readers for row in history.latest_rows(tariff, known)}
    distinct = filter(None, map(history.compiled, rows.values()))
    inputs = [spec for compiled in distinct for spec in compiled.definition.inputs.values()]
    return sorted({spec.unit for spec in inputs if spec.series_pattern in known_as(id) and spec.unit})


def _inputs_of(row: DefinitionRow) -> str:
    """Nothing for a definition that is withdrawn or damaged."""
    try:
        inputs = json.loads(row.content or "{}").get("inputs", {}).values()
        return str([(spec.get("series"), spec.get("delivery"), spec.get("unit")) for spec in inputs])
    except (ValueError, AttributeError):
        return ""


def likely_meant(connection: Connection, id: str) -> str | None:
    """A recorded or needed series whose id is nearly this one. None if a tariff needs this very one."""
    links = select(dependencies.c.source).where(dependencies.c.kind == "series")
    needed = set(connection.scalars(links.distinct()))
    if needed.intersection(known_as(id)):
        return None
    others = {*needed, *connection.scalars(select(observations.c.series).distinct())} - {id}
    return next(iter(get_close_matches(id.lower(), others, cutoff=0.8)), None)


def _read(connection: Connection, id: str, known_at: datetime | None) -> tuple[Series, list[Observation]]:
    known = last_change(connection, known_at)
    recorded = [
        row for row in read_observations(connection, [storable(id)]).get(id, []) if row.change <= known
    ]
    if (series := series_from(recorded)) is None:
        if known_at:
            raise NotFound("the ledger had no series {id} at that time", id=id)
        if meant := likely_meant(connection, id):
            raise NotFound("the ledger has no series {id}: did you mean {meant}?", id=id, meant=meant)
        raise NotFound("the ledger has no series {id}", id=id, next_step=Step("series"))
    return series, recorded


def _gaps(series: Series) -> list[str]:
    if not (step := MONTHS_IN.get(series.frequency)):
        return []
    first, last = first_day(series.periods[0]), first_day(series.periods[-1])
    months = range(0, (last.year - first.year) * 12 + last.month - first.month, step)
    periods = (period_of(month_start(first, later), series.frequency) for later in months)
    return [period for period in periods if period not in series.values]
