"""The grid in which index values are typed, corrected and withdrawn, and what a filled one asks for.

Its fields are `value.SERIES.PERIOD` and `withdraw.SERIES.PERIOD`. No id of a series has a point.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from tarifwerk.indices.editing import Edit
from tarifwerk.indices.series import units_expected
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.observations import read_series
from tarifwerk.web.console.forms import Form, one_of
from tarifwerk.what_if.round_preview import Need
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of
from tarifwerk_tariffs.values.series import Series

_MOST_MISSING, _LATEST, _FOLLOWING = 120, 12, 3


@dataclass(frozen=True)
class Grid:
    id: str
    series: Series | None
    need: Need | None
    unit: str | None  # the recorded one, or else the one that the tariffs expect
    empty: list[str]  # periods without a value
    recorded: dict[str, Decimal]  # the latest first


def grid_of(connection: Connection, id: str, need: Need | None, asked: Collection[str] = ()) -> Grid:
    """The periods in `asked` get a field, however old they are."""
    series = read_series(connection, id)
    values = series.values if series else {}
    offered = need.periods[:_MOST_MISSING] if need else _following(series)
    shown = {*sorted(values)[-_LATEST:], *offered, *asked}
    expected = units_expected(connection, id)
    return Grid(
        id,
        series,
        need,
        unit=(series and series.unit) or (expected[0] if len(expected) == 1 else None),
        empty=sorted(shown - values.keys()),
        recorded={period: values[period] for period in sorted(shown & values.keys(), reverse=True)},
    )


def periods_in(form: Form, series: str) -> list[str]:
    return [*form.named(f"value.{series}."), *form.named(f"withdraw.{series}.")]


def series_in(form: Form) -> list[str]:
    fields = [
        name
        for prefix in ("value.", "withdraw.", "other-value.", "other-period.")
        for name in form.named(prefix)
    ]
    return sorted({name.partition(".")[0] for name in fields})


def edits_in(connection: Connection, form: Form) -> Sequence[Edit]:
    edits = [_edit(connection, form, id) for id in series_in(form)]
    if not edits:
        raise Refused("type a value, or tick one to withdraw")
    return edits


def _edit(connection: Connection, form: Form, id: str) -> Edit:
    series = read_series(connection, id)
    frequency = series.frequency if series else form.optional(f"frequency.{id}", one_of(*Frequency))
    values = {one: form.required(f"value.{id}.{one}", form.number) for one in form.named(f"value.{id}.")}
    if form.text(f"other-period.{id}") or form.text(f"other-value.{id}"):
        period = form.required(f"other-period.{id}", lambda typed: form.period(typed, frequency))
        if period in values:
            raise Refused("{period} is given twice", period=period)
        values[period] = form.required(f"other-value.{id}", form.number)
    return Edit(id, values, form.named(f"withdraw.{id}."), form.text(f"unit.{id}") or None, frequency)


def _following(series: Series | None) -> list[str]:
    if series is None or series.frequency is Frequency.IN_FORCE:
        return []
    last, steps = first_day(series.periods[-1]), range(1, _FOLLOWING + 1)
    if months := MONTHS_IN.get(series.frequency):
        return [period_of(month_start(last, months * step), series.frequency) for step in steps]
    return [str(last + timedelta(days=step)) for step in steps]
