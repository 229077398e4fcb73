"""What is still to be done for a tariff. Prices can be proved and still be out of date."""

from collections.abc import Iterator
from datetime import date

from tarifwerk.audit.findings import Note
from tarifwerk.audit.progress import PublishedTimeline
from tarifwerk_tariffs.messages import Message, Step


def overdue(published: PublishedTimeline, next_on: date | None, known: int) -> Iterator[Note]:
    tariff, today, timeline = published.tariff, published.today, published.timeline(known)
    day = timeline.next_sheet_date(published.last_day, max(today, next_on or today))
    if day and timeline.due_on(day) < today:
        message = Message(
            "{tariff} has no sheet for {day}, which is {days} days overdue",
            tariff=tariff,
            day=day,
            days=(today - timeline.due_on(day)).days,
            next_step=Step("run", once=True),
        )
        yield Note(tariff, "overdue", message)


def pending(tariff: str, review_from: date | None) -> Note:
    if review_from == date.min:
        message = Message(
            "{tariff} has not been run since the upgrade", tariff=tariff, next_step=Step("run", once=True)
        )
    elif review_from is None:
        message = Message(
            "a change to {tariff} is still to be run", tariff=tariff, next_step=Step("run", once=True)
        )
    else:
        message = Message(
            "the prices of {tariff} from {day} on may be outdated: a change is still to be run or approved",
            tariff=tariff,
            day=review_from,
            next_step=Step("status"),
        )
    return Note(tariff, "pending", message)


def waiting(tariff: str, day: date, today: date, reason: str) -> Note:
    message = Message(
        "{tariff} has no sheet for {day}, which is {days} days overdue: {stored_reason}",
        tariff=tariff,
        day=day,
        days=(today - day).days,
        stored_reason=reason,
        next_step=Step("status"),
    )
    return Note(tariff, "overdue", message)


def other_wording(tariff: str, stored: str, recomputed: str) -> Note:
    message = Message(
        "{tariff} is said to wait because “{stored}”; recomputed, it reads “{recomputed}”",
        tariff=tariff,
        stored=stored,
        recomputed=recomputed,
        next_step=Step("ledger rebuild"),
    )
    return Note(tariff, "wording", message)
