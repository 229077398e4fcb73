"""Records the new periods of a delivery, and sets aside what contradicts the ledger."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.indices.files import Doubt, FileSeries, Understood, outliers
from tarifwerk.indices.recording import Import, plan_import, record_import
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.observations import read_observations, read_series
from tarifwerk.ledger.stored_messages import stored_message
from tarifwerk.ledger.tables import sources as tables
from tarifwerk.sources.offers import Offer
from tarifwerk.sources.state import Dispute, dismissals, disputes
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Lines, Message
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.units import standard_unit


@dataclass
class Intake:
    new: dict[str, Decimal] = field(default_factory=dict)
    disputed: list[Dispute] = field(default_factory=list)  # for the first time
    doubts: list[Message] = field(default_factory=list)  # about values that were recorded all the same
    warnings: list[Message] = field(default_factory=list)
    problems: list[Message] = field(default_factory=list)
    understood: dict[str, Understood] = field(default_factory=dict)  # by file, of those with news


def take_in(connection: Connection, id: str, unit: str | None, offers: list[Offer], actor: str) -> Intake:
    """Each period is taken from the first of the offers that has it."""
    comparison = _Comparison(connection, id, unit, actor)
    for offer in offers:
        try:
            comparison.take(offer)
        except Refused as problem:
            comparison.intake.problems.append(
                Message("{file}: {problem}", file=offer.source, problem=problem.message)
            )
    return comparison.close()


class _Comparison:
    def __init__(self, connection: Connection, id: str, unit: str | None, actor: str) -> None:
        self._connection, self._id, self._unit, self._actor = connection, id, unit, actor
        self.intake = Intake()
        self._series = read_series(connection, id)
        self._latest = {row.period: row for row in read_observations(connection, [id]).get(id, [])}
        self._dismissed = {(d.period, d.offered) for d in dismissals(connection) if d.series == id}
        self._waiting = {d.period: d.offered for d in disputes(connection, id)}
        self._spoken_for: dict[str, Offer] = {}

    def take(self, offer: Offer) -> None:
        values = {p: value for p, value in offer.series.values.items() if p not in self._spoken_for}
        contested: dict[str, Decimal] = {}
        incoming = replace(offer.series, values=values)
        if values and not _agrees(self._series, incoming, self._unit):
            plan, _ = plan_import(self._connection, self._id, incoming, self._unit)
            contested = {found.period: found.offered for found in plan.differing}
            held = {
                p: v
                for p, v in plan.new.items()
                if _doubts(plan.warnings) or self._is_withdrawn(p, plan.unit)
            }
            contested |= held
            contested = {p: value for p, value in contested.items() if (p, value) not in self._dismissed}
            self._record(offer, plan, {p: value for p, value in plan.new.items() if p not in held})
            if plan.understood and plan.new:
                self.intake.understood[offer.source] = plan.understood
            if not offer.may_be_outdated:
                self._dispute(offer, plan, contested)
        if not self._spoken_for:  # a row without a value brings nothing new, and must still be named
            self.intake.warnings += _doubts(offer.series.warnings)
        if not offer.may_be_outdated:
            for period in values.keys() - contested.keys():
                self._waiting.pop(period, None)
        self._note_contradictions(offer)
        self._spoken_for |= dict.fromkeys(values, offer)

    def close(self) -> Intake:
        stored = select(tables.disputes.c.period).where(tables.disputes.c.series == self._id)
        for period in set(self._connection.scalars(stored)) - self._waiting.keys():
            self._end_dispute(period)
        intake = self.intake
        intake.new = dict(sorted(intake.new.items()))
        if self._series and intake.new:
            intake.doubts += outliers(self._series.values, intake.new)
        intake.warnings = list({str(one): one for one in intake.warnings + intake.doubts}.values())
        return intake

    def _is_withdrawn(self, period: str, unit: str | None) -> bool:
        """Of a period that the series lacks. An id that was emptied may start afresh in another unit."""
        last = self._latest.get(period)
        return last is not None and (unit is None or last.unit in (None, unit))

    def _record(self, offer: Offer, plan: Import, new: dict[str, Decimal]) -> None:
        if new:
            provenance = Provenance(self._actor, None, offer.source, offer.sha256)
            incoming = FileSeries((), plan.unit, plan.frequency, new, ())
            record_import(self._connection, self._id, incoming, None, provenance)
            self._series = read_series(self._connection, self._id)
            self.intake.new |= new
            self.intake.warnings += plan.warnings

    def _dispute(self, offer: Offer, plan: Import, contested: dict[str, Decimal]) -> None:
        recorded = self._series.values if self._series else {}
        doubts = _doubts(plan.warnings)
        warning = Message("{problems}", problems=Lines(doubts)) if doubts else None
        self.intake.warnings += doubts if contested else []
        for period, offered in contested.items():
            if self._waiting.get(period) == offered:
                continue
            self._waiting[period] = offered
            found = Dispute(
                self._id, period, recorded.get(period), offered, offer.source, timestamp(), warning
            )
            self.intake.disputed.append(found)
            row = {"series": self._id, "period": period, "offered": f"{offered:f}", "unit": plan.unit}
            row |= {"frequency": plan.frequency.value, "found_at": found.found_at}
            row |= {"source": offer.source, "source_sha256": offer.sha256}
            row["warning"] = stored_message(warning) if warning else None
            self._end_dispute(period)
            self._connection.execute(tables.disputes.insert(), row)

    def _end_dispute(self, period: str) -> None:
        this = (tables.disputes.c.series == self._id, tables.disputes.c.period == period)
        self._connection.execute(tables.disputes.delete().where(*this))

    def _note_contradictions(self, older: Offer) -> None:
        """Files that arrive together are ordered by their dates alone, which copying can upset."""
        for period, value in older.series.values.items():
            newer = self._spoken_for.get(period) if period in self.intake.new else None
            if newer and newer.series.unit == older.series.unit and newer.series.values[period] != value:
                self.intake.doubts.append(
                    Message(
                        "{period}: {value} is from {newer}, but the older {older} says {other}.",
                        period=period,
                        value=newer.series.values[period],
                        newer=newer.source,
                        older=older.source,
                        other=value,
                    )
                )


def _doubts(warnings: Iterable[Message]) -> list[Message]:
    """Those about units or lost rows, on which nothing is recorded without a person."""
    return [warning for warning in warnings if isinstance(warning, Doubt)]


def _agrees(series: Series | None, incoming: FileSeries, unit: str | None) -> bool:
    """The usual case, told without reading the ledger again for each file of a folder."""
    return (
        series is not None
        and {incoming.unit, unit and standard_unit(unit)} <= {None, series.unit}
        and incoming.frequency == series.frequency
        and incoming.values.items() <= series.values.items()
    )
