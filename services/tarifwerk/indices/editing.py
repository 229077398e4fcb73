"""Typing, correcting and withdrawing values of a series in one act."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.indices.importing import enter_values, withdraw_periods
from tarifwerk.indices.recording import Import, plan_import, typed_values
from tarifwerk.indices.series import known_series
from tarifwerk.ledger.changes import Provenance
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series


@dataclass(frozen=True)
class Edit:
    series: str
    values: Mapping[str, Decimal]  # by period
    withdrawn: Sequence[str] = ()
    unit: str | None = None
    frequency: Frequency | None = None


@dataclass(frozen=True)
class PlannedEdit:
    entered: Import | None
    withdrawn: dict[str, Decimal]
    after: Series

    @property
    def needs_reason(self) -> bool:
        return bool(self.withdrawn or (self.entered and self.entered.differing))


def plan_edit(connection: Connection, edit: Edit) -> PlannedEdit:
    if both := sorted(edit.values.keys() & edit.withdrawn):
        raise Refused("{periods}: give a new value or withdraw the old one, not both", periods=both)
    entered = None
    if edit.values:
        incoming = typed_values(connection, edit.series, edit.values, edit.frequency)
        entered, series = plan_import(connection, edit.series, incoming, edit.unit, correct=True)
    else:
        series = known_series(connection, edit.series)
    if missing := [period for period in edit.withdrawn if period not in series.values]:
        raise NotFound("series {series} has no value for {periods}", series=edit.series, periods=missing)
    withdrawn = {period: series.values[period] for period in sorted(edit.withdrawn)}
    kept = {period: value for period, value in series.values.items() if period not in withdrawn}
    return PlannedEdit(entered, withdrawn, replace(series, values=kept))


def record_edit(connection: Connection, edit: Edit, by: Provenance) -> None:
    if edit.values:
        enter_values(connection, edit.series, edit.values, edit.unit, edit.frequency, by)
    if edit.withdrawn:
        withdraw_periods(connection, edit.series, edit.withdrawn, by)
