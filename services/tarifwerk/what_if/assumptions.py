"""Values and drafts that are tried, and the facts that they make of the recorded ones."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from tarifwerk.indices.typed import assumed_series
from tarifwerk.ledger.enrolment import refuse_circle
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.values.futures import ANY_PERIOD, known_as
from tarifwerk_tariffs.values.notation import read_pairs, read_typed_value
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series


@dataclass(frozen=True)
class Assumptions:
    values: Mapping[str, Mapping[str, Decimal]] = field(default_factory=dict)  # by series and typed period
    onward: Mapping[str, Decimal] = field(default_factory=dict)  # for every period after a series' last
    series: Mapping[str, Series] = field(default_factory=dict)  # in place of the recorded ones
    drafts: Sequence[Definition] = ()  # each takes over from its valid_from for good


def read_assumptions(typed: Iterable[str] | None, drafts: Sequence[Definition] = ()) -> Assumptions:
    """Each is SERIES=VALUE or SERIES:PERIOD=VALUE."""
    values: dict[str, dict[str, Decimal]] = defaultdict(dict)
    onward: dict[str, Decimal] = {}
    for target, value in read_pairs(typed, "hel:2011-04=69.86 or hel=70").items():
        series, _, period = target.partition(":")
        if period:
            values[series][period] = read_typed_value(value)
        else:
            onward[series] = read_typed_value(value)
    return Assumptions(values, onward, drafts=drafts)


class Assuming:
    """Applies assumptions to one batch of facts after another."""

    def __init__(self, assumed: Assumptions, until: date) -> None:
        self._assumed, self.until = assumed, until
        self.series_read: set[str] = set()

    def applied_to(self, facts: Facts, drafts: Sequence[CompiledDefinition] = ()) -> Facts:
        assumed = self._assumed
        if not (assumed.values or assumed.onward or assumed.series or drafts):
            return facts
        by_tariff = _with_drafts(facts.definitions, drafts)
        everything = [compiled for own in by_tariff.values() for compiled in own]
        self.series_read.update(*(compiled.series_used() for compiled in everything))
        series = {**facts.series, **assumed.series}
        for id in {*assumed.values, *assumed.onward}:
            if not self._is_read(id):
                continue
            inputs = (spec for compiled in everything for spec in compiled.definition.inputs.values())
            specs = [spec for spec in inputs if spec.series_pattern in known_as(id)]
            unit = _unit_of_future(id, facts.series) or next((spec.unit for spec in specs if spec.unit), None)
            if id not in series and any(spec.days for spec in specs):
                series[id] = Series(id, unit, Frequency.DAILY, {})  # or a date would mean "in force from"
            values, onward = assumed.values.get(id, {}), assumed.onward.get(id)
            series[id] = assumed_series(id, series.get(id), unit, values, onward, self.until)
        return replace(facts, definitions=by_tariff, series=series)

    def refuse_unread(self, reader: object) -> None:
        unread = [id for id in (*self._assumed.values, *self._assumed.onward) if not self._is_read(id)]
        if unread:
            raise Refused(
                "{tariff} does not read a series {id}; it reads {used}",
                tariff=reader,
                id=min(unread),
                used=sorted(self.series_read),
            )

    def _is_read(self, id: str) -> bool:
        return not (self.series_read.isdisjoint(known_as(id)) or id.endswith(ANY_PERIOD))


def _unit_of_future(id: str, recorded: Mapping[str, Series]) -> str | None:
    """A period of delivery that has no values yet is quoted like those before it."""
    future = known_as(id)[1:]
    others = [other for other in recorded if future and known_as(other)[1:] == future]
    return recorded[max(others)].unit if others else None


def _with_drafts(
    recorded: Mapping[str, Sequence[CompiledDefinition]], drafts: Sequence[CompiledDefinition]
) -> dict[str, Sequence[CompiledDefinition]]:
    all_compiled = dict(recorded)
    for draft in sorted(drafts, key=lambda compiled: compiled.definition.valid_from):
        id, start = draft.definition.id, draft.definition.valid_from
        all_compiled[id] = [*(c for c in all_compiled.get(id, ()) if c.definition.valid_from < start), draft]
    if drafts:
        refuse_circle({id: {t for c in own for t in c.tariffs_cited()} for id, own in all_compiled.items()})
    return all_compiled
