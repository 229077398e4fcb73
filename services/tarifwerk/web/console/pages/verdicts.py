"""The queue, and approving or rejecting one sheet or many. A verdict holds only for the figures shown."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from decimal import Decimal

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.decisions import holds
from tarifwerk.decisions.bulk_verdicts import Proposals, Question, decide_all, proposals_for
from tarifwerk.decisions.held_sheets import HeldSheet
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.prices.moves import outliers_among
from tarifwerk.prices.rounds import rounds
from tarifwerk.prices.states import count_tariffs, status_of, tariff_statuses
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.jobs import Job, shared_job, start_job, while_unfinished
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import PriceNames, named_stops
from tarifwerk.web.console.scopes import Scope, names_by_tariff
from tarifwerk.web.console.visits import Approver, Reader, Visit, see
from tarifwerk.web.console.workings import working
from tarifwerk_tariffs.explain import explain
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.decisions import Verdict

router = APIRouter()
_VERDICTS: tuple[Verdict, ...] = ("approved", "rejected")


@router.get("/approvals")
def queue(visit: Reader) -> Response:
    waiting = replace(Scope.of(visit).selection, states=("held", "rejected"))
    with visit.ledger.read() as connection:
        every = rounds(connection, today())
        page = page_of(visit.form, count_tariffs(connection, today(), waiting))
        rows = tariff_statuses(connection, today(), waiting, limit=page.size, offset=page.offset)
        stops = named_stops(connection, rows)
    return visit.page(
        "approvals.html",
        groups=[(one, Scope.of_round(one)) for one in every if one.states["held"] or one.states["rejected"]],
        rows=rows,
        stops=stops,
        page=page,
        due=sum(one.states["due"] for one in every),
    )


@router.get("/approvals/{tariff}")
def proposal(visit: Reader, tariff: str) -> Response:
    with visit.ledger.read() as connection:
        status, held = status_of(connection, tariff, today()), holds.proposal(connection, tariff, today())
        computed = holds.ComputedSheet(connection, tariff, held.valid_from)
        stop = named_stops(connection, [status]).get(tariff)
        approver = _approver(visit)
        objection = holds.objection_to(connection, held, approver) if approver else None
    explanation = explain(computed.facts, tariff, computed.before, computed.sheet)
    return visit.page(
        "proposal.html",
        tariff=status,
        held=held,
        objection=objection,
        why=stop.why if stop else held.reason,
        names=PriceNames(computed.definition),
        working=working(explanation, visit.form.text("price")),
    )


@router.post("/approvals/{tariff}")
def decide(visit: Approver, tariff: str) -> Response:
    with visit.form.attempt():
        verdict, provenance = visit.form.required("verdict", one_of(*_VERDICTS)), visit.reasoned()
        with visit.ledger.write() as connection:
            holds.decide(connection, tariff, verdict, visit.form.text("figures"), provenance, today())
        return see("/approvals", done=verdict)
    return proposal(visit, tariff)


@router.get("/verdicts")
def review(visit: Reader) -> Response:
    ledger, question = visit.ledger, _question(visit, "approved")
    with ledger.read() as connection:
        four_eyes = four_eyes_policy(connection).is_on
    approver = _approver(visit) if four_eyes else None

    def work(job: Job) -> tuple[Proposals, set[str], list[Message]]:
        found, objections = proposals_for(approver, ledger, question, today(), job.advance)
        far = _outliers(found.sheets)
        ranked = sorted(
            found.sheets,
            key=lambda sheet: (sheet.tariff not in far, not sheet.new_rules, -_size_of_move(sheet)),
        )
        return replace(found, sheets=ranked), far, objections

    job = shared_job(visit, (question, approver), Message("Gathering the sheets that wait"), work)
    if progress := while_unfinished(visit, job):
        return progress
    found, outliers, objections = job.result or (None, set(), [])
    sheets = found.sheets if found else []
    page = page_of(visit.form, len(sheets))
    listed = sheets[page.offset : page.offset + page.size]
    return visit.page(
        "verdicts.html",
        scope=Scope.of(visit),
        question=question,
        found=found,
        outliers=outliers,
        objections=objections,
        problem=job.problem,
        listed=listed,
        page=page,
        names=names_by_tariff(visit, [sheet.tariff for sheet in listed]),
        four_eyes=four_eyes,
    )


@router.post("/verdicts")
def decide_many(visit: Approver) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        verdict, provenance = form.required("verdict", one_of(*_VERDICTS)), visit.reasoned()
        question, figures, scope = _question(visit, verdict), form.text("figures"), Scope.of(visit)

        def work(job: Job) -> str:
            return max(decide_all(ledger, question, figures, provenance, today(), job.advance).dates)

        def show(visit: Visit, last_date: str) -> Response:
            if question.selection.names or not scope.family:
                return see("/approvals", done=f"all-{verdict}")
            return see(
                "/", family=scope.family, on=verdict == "approved" and last_date, done=f"all-{verdict}"
            )

        return start_job(visit, Message("Recording the decision"), work, show, review)
    return review(visit)


def _approver(visit: Visit) -> str | None:
    return visit.token.name if visit.token and visit.may("approve") else None


def _question(visit: Visit, verdict: Verdict) -> Question:
    """Of every date that waits: a later sheet is not published before an earlier one is decided."""
    selection = replace(Scope.of(visit).selection, names=tuple(sorted(visit.form.named("only."))))
    return Question(verdict, selection, with_rejected=bool(visit.form.text("rejected")))


def _outliers(sheets: list[HeldSheet]) -> set[str]:
    """The tariffs whose largest change is unlike the others' of its date."""
    by_date: dict[date, dict[str, Decimal]] = defaultdict(dict)
    for sheet in sheets:
        if sheet.move and sheet.move.percent is not None:
            by_date[sheet.valid_from][sheet.tariff] = sheet.move.percent
    return {far.tariff for percents in by_date.values() for far in outliers_among(percents)}


def _size_of_move(sheet: HeldSheet) -> Decimal:
    if sheet.move is None:
        return Decimal(0)
    return Decimal("Infinity") if sheet.move.percent is None else abs(sheet.move.percent)
