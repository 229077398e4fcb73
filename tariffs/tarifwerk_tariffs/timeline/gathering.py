"""Reads what a day's formulas need. All that is missing is named at once."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.timeline.dates import Occasion
from tarifwerk_tariffs.timeline.inputs import Basis, Inputs
from tarifwerk_tariffs.timeline.plan import Task
from tarifwerk_tariffs.timeline.readings import Reading, in_unit


class Entry(NamedTuple):
    """A value as it enters a formula."""

    input: str
    basis: Basis
    reading: Reading

    @property
    def filed_under(self) -> date:
        """On the day a tariff starts, the windows of several adjustment dates can enter."""
        return self.basis.value_date if "window" in self.reading.evidence else self.basis.entered


class Gathered(NamedTuple):
    task: Task
    entries: Mapping[str, Entry]  # by the formula's name for each: `X`, `previous(X)` or `base(X)`


class SeveralCauses(Blocked):
    def __init__(self, causes: Sequence[Blocked]) -> None:
        super().__init__("{causes}", causes=[cause.message for cause in causes])
        self.causes = causes


def gather(tasks: Iterable[Task], occasion: Occasion, inputs: Inputs) -> list[Gathered]:
    gathered: list[Gathered] = []
    problems: dict[str, Blocked] = {}
    for task in tasks:
        wanted = [(name, name, basis) for name, basis in task.current.items()]
        wanted += [(f"previous({name})", name, basis) for name, basis in task.previous.items()]
        wanted += [(f"base({name})", name, basis) for name, basis in task.base.items()]
        entries: dict[str, Entry] = {}
        for form, name, basis in wanted:
            try:
                reading = inputs.read(occasion.compiled, name, basis, occasion.day)
                entries[form] = Entry(name, basis, _comparable(reading, entries.get(name)))
            except Blocked as why:
                problems.setdefault(str(why), why)
        gathered.append(Gathered(task, entries))
    if problems:
        raise SeveralCauses(list(problems.values()))
    return gathered


def _comparable(previous: Reading, current: Entry | None) -> Reading:
    """An old value can have another unit: under `revisions: ignore`, or from another series of a future."""
    if current is None or previous.evidence["unit"] is None:
        return previous
    return in_unit(previous, current.reading.evidence["unit"])
