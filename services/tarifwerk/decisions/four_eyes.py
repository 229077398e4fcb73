"""Nobody approves figures that rest on something new that they recorded.

It needs no ledger, so that a decision, the audit and an evidence file all apply the same rule.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from tarifwerk.decisions.grounds import Ground, Grounds
from tarifwerk.ledger.changes import Change
from tarifwerk.ledger.decisions import DecisionRow
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import fingerprint


def person(actor: str) -> str:
    """Names that differ only in case or spaces are one person."""
    return "".join(unicodedata.normalize("NFKC", actor).casefold().split())


class FourEyes:
    def __init__(self, record: Record, changes: Mapping[int, Change]) -> None:
        """`changes` holds all that the record names."""
        self._grounds = Grounds(record)
        self._approvals: dict[str, list[DecisionRow]] = defaultdict(list)
        for row in record.decisions:
            if row.kind == "approved":
                self._approvals[row.tariff].append(row)
        not_entered = {row.change for row in record.decisions if row.kind not in ("waived", "lifted")}
        self._entered: dict[str, set[int]] = defaultdict(set)  # changes by person
        for id in record.change_ids() - not_entered:
            self._entered[person(changes[id].actor)].add(id)

    def has_entered_anything(self, actor: str) -> bool:
        return person(actor) in self._entered

    def objection(
        self, actor: str, tariff: str, day: date, known: int, versions: Sequence[Version]
    ) -> Message | None:
        """Why the actor may not approve the sheet, as the facts stood after a change."""
        if not self.has_entered_anything(actor):
            return None
        grounds, entered = self._grounds.of(tariff, day, known), self._entered[person(actor)]
        new = {ground for ground in grounds if ground.change in entered}
        accepted = self._accepted(grounds, versions) if new else ()
        for then, other, its_day in sorted(accepted, reverse=True):
            if then <= known and any(ground.change <= then for ground in new):
                new -= self._grounds.of(other, its_day, then)
        if not new:
            return None
        return Message(
            "the figures of {tariff} from {day} rest on {what}, which {actor} recorded",
            tariff=tariff,
            day=day,
            what=_named(max(new)),
            actor=actor,
        )

    def _accepted(self, grounds: set[Ground], versions: Sequence[Version]) -> Iterator[tuple[int, str, date]]:
        """The sheets after which a record is no longer new, each with the last change that it knew.

        A cited tariff's count only if approved: it may publish with no second person having looked.
        """
        for version in self._with_new_figures(versions):
            yield version.known, version.tariff, version.valid_from
        for tariff in {ground.subject for ground in grounds if ground.kind == "definition"}:
            for row in self._approvals.get(tariff, ()):
                yield row.change, tariff, row.valid_from

    def _with_new_figures(self, versions: Sequence[Version]) -> Iterator[Version]:
        """Figures that were approved or published before say nothing of what has been recorded since.

        A corrected base value moves no figure on the base date, and every figure after it.
        """
        published = set()
        for version in versions:
            if not version.content:
                continue
            figures, approvals = fingerprint(version.sheet), self._approvals.get(version.tariff, ())
            was_approved = any(row.figures == figures and row.change <= version.known for row in approvals)
            if figures not in published and not was_approved:
                yield version
            published.add(figures)


def _named(ground: Ground) -> Message:
    if ground.kind == "value":
        return Message("the value of {series} for {period}", series=ground.subject, period=ground.period)
    if ground.kind == "waiver":
        return Message("the waiver of {tariff} on {day}", tariff=ground.subject, day=ground.period)
    return Message("the definition of {tariff} from {day}", tariff=ground.subject, day=ground.period)
