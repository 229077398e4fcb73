"""The errors a user can act on."""

from collections.abc import Iterable
from typing import Self

from tarifwerk_tariffs.messages import Lines, Message, Step


class Explained(Exception):
    """Takes the arguments of a Message, and carries it."""

    def __init__(self, kind: str = "", /, *, next_step: Step | None = None, **facts: object) -> None:
        super().__init__(kind)
        self.message = Message(kind, next_step=next_step, **facts)

    @classmethod
    def of(cls, message: Message) -> Self:
        return cls(message.kind, next_step=message.next_step, **message.facts)

    @classmethod
    def of_all(cls, problems: Iterable[Message | str]) -> Self:
        return cls("{problems}", problems=Lines(problems))

    @property
    def listed(self) -> list[Message]:
        """The problems one by one, where it was made `of_all`."""
        problems = self.message.facts.get("problems")
        if not isinstance(problems, Lines):
            return [self.message]
        return [one if isinstance(one, Message) else Message("{text}", text=one) for one in problems]

    def __str__(self) -> str:
        return str(self.message)


class Refused(Explained):
    """Bad input or an impossible request. The message names the place, the cause and what to do."""


class NotFound(Refused):
    """The tariff, series, version or price asked for does not exist."""


class Blocked(Explained):
    """A price cannot be computed from what is known. The message says what is missing."""
