"""The preview of one date as a pricing team goes through it: what is missing, and what stands out."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.ledger.changes import last_change
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.causes import Cause
from tarifwerk.prices.moves import Spread, spreads
from tarifwerk.prices.states import Selection
from tarifwerk.what_if.coming_sheets import ComingSheet
from tarifwerk.what_if.preview import Preview, preview
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.values.futures import known_as


@dataclass(frozen=True)
class Need:
    series: str
    periods: list[str]
    tariffs: int
    input: Input | None  # as one of them reads it: label, source and unit


@dataclass(frozen=True)
class PriceMoves:
    spread: Spread
    typical: ComingSheet | None  # one with the median's change


@dataclass(frozen=True)
class RoundPreview:
    known: int  # the last change that it was computed from
    whole: Preview
    sheets: list[ComingSheet]  # those that the date concerns: outliers first, then by their largest change
    states: Counter[str]
    prices: list[PriceMoves]
    outliers: dict[str, tuple[str, Decimal]]  # by tariff: the price, and its change in per cent
    needs: list[Need]
    obstacles: list[Cause]  # other than missing values


def preview_round(
    connection: Connection,
    today: date,
    selection: Selection,
    on: date,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> RoundPreview:
    whole = preview(connection, today, selection, on, report=report)
    causes = whole.causes
    if causes and on < today:  # the dates since then lack their values too
        causes = preview(connection, today, selection, today, report=report).causes or causes
    sheets = [one for one in whole.tariffs if one.state != "published" or one.valid_from == on]
    moves = spreads((one.tariff, one.changes) for one in sheets)
    outliers: dict[str, tuple[str, Decimal]] = {}
    for spread in moves:
        for far in spread.outliers:
            outliers.setdefault(far.tariff, (spread.price, far.percent))
    return RoundPreview(
        known=last_change(connection),
        whole=whole,
        sheets=sorted(sheets, key=lambda one: (one.tariff not in outliers, -_largest_change(one))),
        states=Counter(one.state for one in sheets),
        prices=[PriceMoves(spread, _typical(spread, sheets)) for spread in moves],
        outliers=outliers,
        needs=needs_among(connection, causes),
        obstacles=[cause for cause in causes if cause.series is None],
    )


def needs_among(connection: Connection, causes: Sequence[Cause]) -> list[Need]:
    return [
        Need(cause.series, cause.periods, cause.count, _input(connection, cause.tariffs[0], cause.series))
        for cause in causes
        if cause.series
    ]


def _input(connection: Connection, tariff: str, series: str) -> Input | None:
    inputs = [spec for terms in definitions_of(connection, tariff) for spec in terms.inputs.values()]
    return next((spec for spec in reversed(inputs) if spec.series_pattern in known_as(series)), None)


def _largest_change(sheet: ComingSheet) -> Decimal:
    return max((abs(move.percent) for move in sheet.changes.values() if move.percent), default=Decimal(0))


def _typical(spread: Spread, sheets: Sequence[ComingSheet]) -> ComingSheet | None:
    moved = (one for one in sheets if spread.price in one.changes)
    return next((one for one in moved if one.changes[spread.price].percent == spread.median), None)
