"""What the digest says: one line for each cause, the new ones first."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from tarifwerk.i18n.catalogues import Language
from tarifwerk.mail.wording import MailWording
from tarifwerk.operations.concerns import Concern
from tarifwerk_tariffs.messages import Message, Step, Wording

_MOST_LINES, _LONGEST_LINE = 100, 500


@dataclass(frozen=True)
class Digest:
    subject: str
    text: str


def compose(standing: Sequence[Concern], told: Collection[str], language: Language) -> Digest:
    wording = MailWording(language)
    new = _lines([one for one in standing if one.key not in told], wording)
    old = [line for line in _lines(standing, wording) if line not in new]
    parts = []
    for heading, lines in ((Message("New:"), new), (Message("Still open:"), old)):
        if lines:
            parts.append("\n".join([wording.message(heading), *_listed(lines, wording)]))
    subject = Message("Tarifwerk needs attention: {new} new, {old} still open", new=len(new), old=len(old))
    if not parts:
        subject = Message("Tarifwerk: nothing waits")
        parts.append(wording.message(subject))
    return Digest(wording.message(subject), "\n\n".join(parts) + "\n")


def _lines(standing: Sequence[Concern], wording: Wording) -> list[str]:
    """A single tariff names all the series that it lacks in one line."""
    lines = (" ".join(wording.message(one.message).split()) for one in standing)
    return [
        line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]} …" for line in dict.fromkeys(lines)
    ]


def _listed(lines: Sequence[str], wording: Wording) -> list[str]:
    shown = list(lines[:_MOST_LINES])
    if rest := lines[_MOST_LINES:]:
        shown.append(
            wording.message(Message("And {count} more", count=len(rest), next_step=Step("status", all=True)))
        )
    return [f"- {line}" for line in shown]
