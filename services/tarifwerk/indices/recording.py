"""Compares incoming values with a series, and records what may be recorded."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.indices.files.model import FileSeries
from tarifwerk.indices.plausibility import outliers
from tarifwerk.indices.series import known_series, likely_meant
from tarifwerk.indices.typed import read_period, read_values
from tarifwerk.ledger.changes import Provenance, storable
from tarifwerk.ledger.observations import read_series, record_observations
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.values.exact import Rational, approximate, rational
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.units import conversion, is_index, standard_unit

_LONGEST_UNIT = 100


@dataclass(frozen=True)
class Differing:
    period: str
    recorded: Decimal
    offered: Decimal


@dataclass(frozen=True)
class Import:
    series: str
    unit: str | None
    frequency: Frequency
    new: dict[str, Decimal]
    differing: list[Differing]
    unchanged: int
    corrected: bool  # whether the differing values replace the recorded ones
    warnings: list[str]

    @property
    def is_waiting(self) -> bool:
        return bool(self.differing) and not self.corrected

    @property
    def applied(self) -> dict[str, Decimal]:
        return self.new | {found.period: found.offered for found in self.differing if self.corrected}


def plan_import(
    connection: Connection, id: str, incoming: FileSeries, unit: str | None = None, *, correct: bool = False
) -> tuple[Import, Series]:
    """What an import would do, and the series as it would then be. `unit` is the one that the user states."""
    if not re.fullmatch(ID_PATTERN, id):
        raise Refused(f"{id[:100]!r} is no series id: use up to 80 lower-case letters, digits and hyphens")
    if not incoming.values:
        raise Refused(f"there is no value to record in {id}")
    warnings = list(incoming.warnings)
    unit = _stated_unit(incoming.unit, unit, warnings)
    series = read_series(connection, id) or Series(id, unit, incoming.frequency, {})
    if not series.values and (meant := likely_meant(connection, id)):
        warnings.append(f"{id} is a new series, and no tariff reads it: did you mean {meant}?")
    if series.frequency != incoming.frequency:
        raise Refused(f"series {id} is {series.frequency}, but these values are {incoming.frequency}")
    _check_currency(incoming, unit or series.unit)
    values = _in_unit_of(series, incoming.values, unit, warnings)
    new = {period: value for period, value in values.items() if period not in series.values}
    differing = [Differing(p, series.values[p], v) for p, v in values.items() if series.values.get(p, v) != v]
    warnings += outliers({**series.values, **values}, [*new, *(found.period for found in differing)])
    unchanged = len(values) - len(new) - len(differing)
    plan = Import(id, series.unit or unit, series.frequency, new, differing, unchanged, correct, warnings)
    return plan, replace(series, unit=plan.unit, values={**series.values, **plan.applied})


def record_import(
    connection: Connection, id: str, incoming: FileSeries, unit: str | None, provenance: Provenance
) -> Import:
    """New periods are recorded. Differing ones are too, if the provenance has a reason."""
    plan, after = plan_import(connection, id, incoming, unit, correct=bool(provenance.reason))
    before = read_series(connection, id)
    gains_unit = before is not None and before.unit != after.unit  # every value has a new meaning then
    if values := after.values if gains_unit else plan.applied:
        record_observations(connection, after, values, provenance)
    return plan


def typed_values(
    connection: Connection, id: str, typed: Mapping[str, Decimal], frequency: Frequency | None = None
) -> FileSeries:
    values, frequency = read_values(typed, frequency_for(connection, id, frequency))
    return FileSeries((), None, frequency or Frequency.MONTHLY, values, ())


def frequency_for(connection: Connection, id: str, stated: Frequency | None) -> Frequency | None:
    """How to read periods for this series. "In force from 1 January" may extend a yearly series."""
    series = read_series(connection, storable(id))
    return series.frequency if series and stated in (None, Frequency.IN_FORCE) else stated


def withdraw_values(
    connection: Connection, id: str, typed: Iterable[str] | None, provenance: Provenance
) -> list[str]:
    """None withdraws them all, which frees the id for another unit or frequency."""
    series = known_series(connection, id)
    periods = (
        series.periods if typed is None else sorted({read_period(p, series.frequency)[0] for p in typed})
    )
    if missing := [period for period in periods if period not in series.values]:
        raise NotFound(f"series {id} has no value for {', '.join(missing)}")
    if not periods or not provenance.reason:
        raise Refused("a withdrawal needs at least one period and a reason")
    record_observations(connection, series, dict.fromkeys(periods), provenance)
    return periods


def _stated_unit(in_file: str | None, by_user: str | None, warnings: list[str]) -> str | None:
    if not by_user or not (unit := standard_unit(storable(by_user))):
        return in_file
    if len(unit) > _LONGEST_UNIT:
        raise Refused(f"a unit has at most {_LONGEST_UNIT} characters")
    if in_file and in_file != unit:
        if is_index(in_file) or "/" in in_file or in_file == "%":
            raise Refused(
                f"the file states the unit {in_file}, not {unit}: leave --unit out, or take another file"
            )
        warnings.append(f"The file calls the unit {in_file}; it is taken as {unit}.")
    return unit


def _check_currency(incoming: FileSeries, unit: str | None) -> None:
    money = (unit or "").partition("/")[0]
    if incoming.currency and money in ("EUR", "ct") and money != incoming.currency:
        raise Refused(
            f"the file states its values in {incoming.currency}, not {unit}: give their unit with --unit"
        )


def _in_unit_of(
    series: Series, values: Mapping[str, Decimal], unit: str | None, warnings: list[str]
) -> Mapping[str, Decimal]:
    if unit is None or series.unit in (None, unit):
        return values
    if factors := conversion(unit, series.unit or ""):
        exact = {
            p: rational(value) * rational(factors[0]) / rational(factors[1]) for p, value in values.items()
        }
        if all(Rational(approximate(value)) == value for value in exact.values()):
            warnings.append(f"The values are converted from {unit} to {series.unit}.")
            return {period: Decimal(approximate(value)) for period, value in exact.items()}
    rebased = " A rebased index is a new series." if is_index(unit) and is_index(series.unit) else ""
    raise Refused(
        f"series {series.id} is in {series.unit}, but these values are in {unit}: "
        f"import them under another id.{rebased}"
    )
