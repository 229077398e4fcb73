"""Compares incoming values with a series, and records what may be recorded."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.indices.files.model import FileSeries, Understood
from tarifwerk.indices.plausibility import outliers
from tarifwerk.indices.series import known_series, likely_meant
from tarifwerk.indices.typed import read_period, read_values
from tarifwerk.indices.unit_checks import in_unit_of, unit_to_record
from tarifwerk.ledger.changes import Provenance, storable
from tarifwerk.ledger.observations import read_series, record_observations
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series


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
    warnings: list[Message]
    understood: Understood | None  # of a file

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
        raise Refused(
            "{id!r} is no series id: use up to 80 lower-case letters, digits and hyphens", id=id[:100]
        )
    if not incoming.values:
        raise Refused("there is no value to record in {id}", id=id)
    warnings = list(incoming.warnings)
    recorded = read_series(connection, id)
    unit = unit_to_record(connection, id, recorded, incoming, unit, warnings)
    series = recorded or Series(id, unit, incoming.frequency, {})
    if not series.values and (meant := likely_meant(connection, id)):
        warnings.append(
            Message("{id} is a new series, and no tariff reads it: did you mean {meant}?", id=id, meant=meant)
        )
    if series.frequency != incoming.frequency:
        raise Refused(
            "series {id} is {recorded}, but these values are {offered}",
            id=id,
            recorded=series.frequency,
            offered=incoming.frequency,
        )
    values = in_unit_of(series, incoming.values, unit, warnings)
    new = {period: value for period, value in values.items() if period not in series.values}
    differing = [Differing(p, series.values[p], v) for p, v in values.items() if series.values.get(p, v) != v]
    warnings += outliers({**series.values, **values}, [*new, *(found.period for found in differing)])
    unchanged = len(values) - len(new) - len(differing)
    plan = Import(
        id,
        series.unit or unit,
        series.frequency,
        new,
        differing,
        unchanged,
        correct,
        warnings,
        incoming.understood,
    )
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
        raise NotFound("series {series} has no value for {periods}", series=id, periods=missing)
    if not periods or not provenance.reason:
        raise Refused("a withdrawal needs at least one period and a reason")
    record_observations(connection, series, dict.fromkeys(periods), provenance)
    return periods
