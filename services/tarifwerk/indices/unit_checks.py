"""Reconciles the units that the file, the user, the recorded series and the tariffs state."""

from collections.abc import Mapping
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.indices.cells.units import is_same_unit
from tarifwerk.indices.files.model import Doubt, FileSeries
from tarifwerk.indices.series import units_expected
from tarifwerk.ledger.changes import storable
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.exact import Rational, approximate, rational
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.units import conversion, is_index, standard_unit

_LONGEST_UNIT = 100
_UNIT = Parameter("unit")


def unit_to_record(
    connection: Connection,
    id: str,
    recorded: Series | None,
    incoming: FileSeries,
    by_user: str | None,
    warnings: list[Message],
) -> str | None:
    """The unit of the incoming values, spelt as the series or its tariffs spell it."""
    unit, own = _stated_unit(incoming.unit, by_user, warnings), recorded.unit if recorded else None
    known = [own] if own else units_expected(connection, id)
    if known and not (unit or own):
        warnings.append(
            Doubt(
                "The values have no unit, but tariffs expect {expected} and stay blocked without it. "
                "Give {option}.",
                expected=known,
                option=_UNIT,
            )
        )
    unit = next((other for other in known if is_same_unit(unit, other)), unit)
    _check_currency(incoming, unit or own)
    return unit


def in_unit_of(
    series: Series, values: Mapping[str, Decimal], unit: str | None, warnings: list[Message]
) -> Mapping[str, Decimal]:
    if unit is None or series.unit in (None, unit):
        return values
    if factors := conversion(unit, series.unit or ""):
        factor = rational(factors[0]) / rational(factors[1])
        exact = {period: rational(value) * factor for period, value in values.items()}
        if all(Rational(approximate(value)) == value for value in exact.values()):
            warnings.append(
                Message("The values are converted from {unit} to {own}.", unit=unit, own=series.unit)
            )
            return {period: Decimal(approximate(value)) for period, value in exact.items()}
    other = Message(
        "series {id} is in {own}, but these values are in {unit}: import them under another id.",
        id=series.id,
        own=series.unit,
        unit=unit,
    )
    if is_index(unit) and is_index(series.unit):
        raise Refused("{other} A rebased index is a new series.", other=other)
    raise Refused.of(other)


def _stated_unit(in_file: str | None, by_user: str | None, warnings: list[Message]) -> str | None:
    unit = standard_unit(storable(by_user or ""))
    if len(unit) > _LONGEST_UNIT:
        raise Refused("a unit has at most {limit} characters", limit=_LONGEST_UNIT)
    if not (unit and in_file) or is_same_unit(in_file, unit):
        return unit or in_file
    # Only a bare currency leaves something for the user to add.
    if in_file != unit.partition("/")[0]:
        raise Refused(
            "the file states the unit {in_file}, not {unit}: leave {option} out, or take another file",
            in_file=in_file,
            unit=unit,
            option=_UNIT,
        )
    warnings.append(
        Message("The file calls the unit {in_file}; it is taken as {unit}.", in_file=in_file, unit=unit)
    )
    return unit


def _check_currency(incoming: FileSeries, unit: str | None) -> None:
    parts = (unit or "").split("/")
    if incoming.currency and parts[0] in ("EUR", "ct") and incoming.currency not in parts:
        raise Refused(
            "the file states its values in {currency}, not {unit}: give their unit with {option}",
            currency=incoming.currency,
            unit=unit,
            option=_UNIT,
        )
