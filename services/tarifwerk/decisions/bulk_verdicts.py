"""Approving or rejecting many sheets at once. One code covers exactly the figures shown."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

from tarifwerk.decisions.bulk import Bulk, Progress, code_for, no_progress
from tarifwerk.decisions.held_sheets import Found, HeldSheet, Search, find_held
from tarifwerk.decisions.recording import NewDecision, record_decisions
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.prices.moves import Tally, tally_of
from tarifwerk.prices.states import Selection
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Count, Message, Step
from tarifwerk_tariffs.timeline.decisions import Verdict


@dataclass(frozen=True)
class Question:
    """Which sheets are to be approved or rejected."""

    verdict: Verdict
    selection: Selection
    on: date | None = None  # only this date's, and those that they wait behind
    with_rejected: bool = False


@dataclass(frozen=True)
class Proposals:
    figures: str  # one code for all the sheets
    tariffs: int
    dates: dict[str, Tally]
    cited: list[str]  # tariffs outside the selection, whose sheets it waits for
    observations: dict[str, dict[str, list[str]]]  # by series and period: the values that were read
    sheets: list[HeldSheet]

    def warning(self) -> Message | None:
        changed = [sheet for sheet in self.sheets if sheet.new_rules]
        if not changed:
            return None
        return Message(
            "Bounds or billing rules change for {names}, in {count} of these sheets, "
            "such as that of {tariff}. No percentage shows what that costs a customer",
            names=sorted({name for sheet in changed for name in sheet.new_rules}),
            count=Count(len(changed)),
            tariff=changed[0].tariff,
        )


def proposals(ledger: Ledger, question: Question, today: date, progress: Progress = no_progress) -> Proposals:
    """Computed afresh, so it includes what no repricer has seen yet."""
    return proposals_for(None, ledger, question, today, progress)[0]


def proposals_for(
    approver: str | None, ledger: Ledger, question: Question, today: date, progress: Progress = no_progress
) -> tuple[Proposals, list[Message]]:
    """With an objection for each sheet that four eyes would not let this person approve."""
    bulk = _bulk(ledger, question, today, approver, progress)
    found = _merged(question, bulk.results(), bulk.selected)
    if not found:
        raise NotFound("none of these tariffs has figures that wait for a decision", next_step=Step("status"))
    return _summed_up(found, bulk.selected), _objections(found)


def decide_all(
    ledger: Ledger,
    question: Question,
    figures: str,
    provenance: Provenance,
    today: date,
    progress: Progress = no_progress,
) -> Proposals:
    """All or nothing."""
    with ledger.read() as connection:
        policy = four_eyes_policy(connection)
    approver = provenance.actor if policy.is_on and question.verdict == "approved" else None
    bulk = _bulk(ledger, question, today, approver, progress)
    for results in bulk.attempts():
        found = _merged(question, results, bulk.selected)
        shown = _summed_up(found, bulk.selected)
        if not found or shown.figures != figures:
            raise Refused(
                "{figures} are not the figures that wait now; some may have been recalculated, added or "
                "decided. Nothing was recorded. Look at them again before you decide",
                figures=figures,
            )
        _refuse_objections(_objections(found), len(found))
        new = [NewDecision(s.tariff, s.valid_from, question.verdict, s.figures) for s in shown.sheets]
        with ledger.write() as connection:
            if four_eyes_policy(connection) != policy:
                raise Refused(
                    "the policy of four eyes was switched meanwhile. Nothing was recorded: try again"
                )
            if bulk.is_up_to_date(connection):
                record_decisions(connection, new, provenance)
                break
    return shown


def _bulk(
    ledger: Ledger, question: Question, today: date, approver: str | None, progress: Progress
) -> Bulk[list[Found]]:
    search = Search(today, question.on, question.with_rejected, approver)
    return Bulk(ledger, question.selection, today, partial(find_held, search), progress)


def _merged(question: Question, results: Mapping[str, list[Found]], selected: Collection[str]) -> list[Found]:
    """Each sheet once. Rejecting a tariff's figures says nothing against those of a tariff that it cites."""
    found = {(one.sheet.tariff, one.sheet.valid_from): one for own in results.values() for one in own}
    return [found[key] for key in sorted(found) if question.verdict == "approved" or key[0] in selected]


def _summed_up(found: Sequence[Found], selected: Collection[str]) -> Proposals:
    sheets = [one.sheet for one in found]
    tariffs = {sheet.tariff for sheet in sheets}
    moves = defaultdict(list)
    for sheet in sheets:
        moves[str(sheet.valid_from)].append(sheet.move)
    return Proposals(
        figures=code_for((sheet.tariff, sheet.figures) for sheet in sheets),
        tariffs=len(tariffs),
        dates={day: tally_of(moves[day]) for day in sorted(moves)},
        cited=sorted(tariff for tariff in tariffs if tariff not in selected),
        observations=_observations(found),
        sheets=sheets,
    )


def _observations(found: Iterable[Found]) -> dict[str, dict[str, list[str]]]:
    """A period has two values where a tariff ignores revisions."""
    readings = {(series, tuple(values.items())) for one in found for series, values in one.observations}
    distinct = {(series, period, value) for series, values in readings for period, value in values}
    observed: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for series, period, value in sorted(distinct):
        observed[series][period].append(value)
    return {series: dict(values) for series, values in observed.items()}


def _objections(found: Iterable[Found]) -> list[Message]:
    return [one.objection for one in found if one.objection]


def _refuse_objections(objections: Sequence[Message], total: int) -> None:
    if objections:
        raise Refused(
            "{why}. The policy of four eyes is on: someone else must approve {count} of these {total} sheets."
            " Nothing was approved",
            why=objections[0],
            count=len(objections),
            total=total,
        )
