"""The charts of a price over time, of the inputs that drive it, and of a series."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import partial

from tarifwerk.indices.series import SeriesView
from tarifwerk.ledger.versions import Version
from tarifwerk.web.console.charts import Chart, Point, time_chart
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition, Input
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.values.periods import Frequency, first_day

_DAY = timedelta(days=1)
Reading = tuple[str, str | None]  # a value and its unit


@dataclass(frozen=True)
class Trend:
    unit: str | None
    values: dict[date, str]
    chart: Chart

    @property
    def moves(self) -> bool:
        return len(set(map(Decimal, self.values.values()))) > 1


@dataclass(frozen=True)
class Trends:
    key: str
    price: Trend
    inputs: dict[str, tuple[Input, Trend]]


def trends(
    standing: Sequence[Version],
    made_by: Mapping[int, Definition],
    definition: Definition,
    key: str,
    unpriced: date | None,
    today: date,
) -> Trends | None:
    """From the stored sheets. The lines end where the last one does, or at the first unpriced date."""
    if not standing:
        return None
    last = standing[-1]
    ends = [last.valid_until and last.valid_until + _DAY, unpriced]
    end = min((day for day in ends if day and day > last.valid_from), default=None)
    draw = partial(_trend, standing, end or max(today, last.valid_from + 30 * _DAY))
    if (price := draw(partial(_price, key, definition, made_by))) is None:
        return None
    clause = CompiledDefinition(definition).clauses.get(key.partition(".")[0])
    drawn = {
        name: draw(partial(_input, name, definition.inputs[name]))
        for name in (clause.inputs if clause else ())
    }
    return Trends(key, price, {name: (definition.inputs[name], t) for name, t in drawn.items() if t})


def series_chart(series: SeriesView, today: date) -> Chart:
    points = [Point(first_day(p), series.values.get(p)) for p in sorted([*series.values, *series.gaps])]
    if series.frequency is not Frequency.IN_FORCE:
        return time_chart(points[0].day, points[-1].day, curve=points)
    end = max(today, points[-1].day + 30 * _DAY)
    return time_chart(points[0].day, end, steps=[*points, Point(end, None)])


def _price(
    key: str, definition: Definition, made_by: Mapping[int, Definition], version: Version
) -> Reading | None:
    """Of the same row, whatever its key was then."""
    price = version.sheet.prices.get(same_price(key, definition, made_by[version.version]) or "")
    return (price["net"], price["unit"]) if price else None


def _input(name: str, spec: Input, version: Version) -> Reading | None:
    sheet = version.sheet
    if by_date := sheet.inputs.get(name):
        return by_date[max(by_date)]["value"], by_date[max(by_date)]["unit"]
    given = spec.given.get(sheet.valid_from)  # a sheet of printed prices stores no inputs
    return None if given is None else (f"{given:f}", spec.unit)


def _trend(standing: Sequence[Version], end: date, read: Callable[[Version], Reading | None]) -> Trend | None:
    """Draws the values that are in the latest unit, and the given ones, which state none."""
    found = {version.valid_from: reading for version in standing if (reading := read(version))}
    unit = next((unit for _, unit in reversed(found.values()) if unit), None)
    if not (values := {day: value for day, (value, own) in found.items() if own in (unit, None)}):
        return None
    steps = list(_steps(standing, values, end))
    return Trend(unit, values, time_chart(steps[0].day, end, steps))


def _steps(standing: Sequence[Version], values: dict[date, str], end: date) -> Iterator[Point]:
    for version, following in zip(standing, [*(v.valid_from for v in standing[1:]), end], strict=True):
        yield Point(version.valid_from, values.get(version.valid_from))
        if version.valid_until and version.valid_until + _DAY < following:
            yield Point(version.valid_until + _DAY, None)
    yield Point(end, None)
