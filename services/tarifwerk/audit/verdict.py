"""What a report amounts to: what it proves, what it does not, and what to do. Every edge shows the same."""

from typing import Any

from tarifwerk.audit.findings import Divergence, Failure, Remedy, Report
from tarifwerk.audit.rebuild import Rebuilt
from tarifwerk_tariffs.messages import Message, Step

_REMEDIES: dict[Remedy, Message] = {
    "restore": Message(
        "The record is not as it was written. Keep this ledger as evidence, and restore the last backup "
        "that passes the audit into a new data folder",
        next_step=Step("ledger restore", "BACKUP"),
    ),
    "rebuild": Message(
        "The working state does not follow from the record, so prices may be shown wrongly or not be made",
        next_step=Step("ledger rebuild"),
    ),
    "earlier-seal": Message(
        "Have the operator confirm that restore, and audit against a seal from before its backup. "
        "Then make a new seal",
        next_step=Step("audit seal"),
    ),
}


def is_proved(report: Report) -> bool:
    return report.checked > 0 and not report.failures and not report.is_waiting


def conclusions(report: Report) -> list[Message]:
    if report.failures and report.of_evidence:
        return [
            Message("Do not rely on this file. Ask for a new export, and for an audit of the ledger itself")
        ]
    if report.failures:
        return remedies(report.failures)
    if not report.checked:
        return [Message("No version was selected, so no price is proved")]
    to_approve = Message(
        "Figures by an earlier release's rules stand until today's are approved. "
        "The next run holds each such tariff",
        next_step=Step("approve", "TARIFF"),
    )
    return [*_checked(report), *_not_checked(report), *([to_approve] if report.is_waiting else [])]


def about_divergence(found: Divergence) -> Message:
    facts = {"tariff": found.tariff, "version": found.version, "day": found.valid_from, "how": found.message}
    if found.in_force:
        return Message(
            "{tariff}, version {version}, from {day}, whose prices still apply: {how}",
            next_step=None,
            **facts,
        )
    return Message("{tariff}, version {version}, from {day}, superseded: {how}", next_step=None, **facts)


def remedies(failures: list[Failure]) -> list[Message]:
    needed = {failure.remedy for failure in failures}
    return [message for remedy, message in _REMEDIES.items() if remedy in needed]


def report_as_json(report: Report) -> dict[str, Any]:
    return {
        "checked": report.checked,
        "tariffs": report.tariffs,
        "under_review": report.under_review,
        "index_events": report.index_events,
        "proved": is_proved(report),
        "seal": report.seal,
        "failures": [failure_as_json(failure) for failure in report.failures],
        "notes": [vars(note) | {"message": str(note.message)} for note in report.notes],
        "earlier_rules": [vars(found) | {"message": str(found.message)} for found in report.earlier_rules],
        "conclusions": [str(message) for message in conclusions(report)],
    }


def rebuild_conclusions(rebuilt: Rebuilt) -> list[Message]:
    done = []
    if rebuilt.index_state:
        done.append(Message("Rebuilt the list of index values to announce"))
    if rebuilt.tariffs:
        count, run = len(rebuilt.tariffs), Step("run", once=True)
        done.append(Message("Tariffs rebuilt from the record: {count}", count=count, next_step=run))
    return done + remedies(rebuilt.left) or [
        Message("The working state follows from the record: nothing to do")
    ]


def rebuilt_as_json(rebuilt: Rebuilt) -> dict[str, Any]:
    return vars(rebuilt) | {
        "fixed": [failure_as_json(failure) for failure in rebuilt.fixed],
        "left": [failure_as_json(failure) for failure in rebuilt.left],
    }


def failure_as_json(failure: Failure) -> dict[str, Any]:
    return vars(failure) | {"message": str(failure.message)}


def _checked(report: Report) -> list[Message]:
    if report.of_evidence:
        return [
            Message(
                "Checked: the file's versions, their events and hash chain, its definitions, "
                "and its approvals against the policy of four eyes"
            )
        ]
    checked = [
        Message(
            "Checked: these versions and their events, the hash chains, the index events, "
            "and the working state behind the prices and states that are shown"
        )
    ]
    if report.seal:
        checked.append(
            Message("Nothing that the seal {seal} covers was rewritten or removed", seal=report.seal)
        )
    return checked


def _not_checked(report: Report) -> list[Message]:
    gaps = [Message("that index values and definitions match their sources")]
    if report.earlier_rules:
        gaps.append(Message("that an earlier release really gave the figures listed apart"))
    if report.is_partial:
        gaps.append(Message("versions outside the selection"))
    if report.of_evidence:
        gaps.append(Message("that the file is what the ledger holds (compare its last hash with an event's)"))
    else:
        gaps.append(Message("what alerts say; tokens, subscriptions and sources"))
        if report.seal:
            gaps.append(Message("a consistent rewrite of what was recorded after the seal"))
        else:
            gaps.append(Message("a consistent rewrite of history, which only a seal shows (none was given)"))
    return [Message("Not checked: {gaps}", gaps=gaps)]
