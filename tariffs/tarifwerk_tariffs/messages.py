"""Messages are data: a kind, its facts and the next step. The edge that shows one words it.

    raise Refused(
        "{tariff} has no sheet for {day}",
        tariff=tariff,
        day=day,
        next_step=Step("preview", tariff, on=day),
    )

The kind is an English sentence and the key of its translations, so it is always a literal.
"""

import shlex
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Parameter:
    """Something that the caller can give: an option of a command, or a field of a request or a form."""

    name: str
    value: str | None = None
    label: str | None = None  # of its field in a form, where a tariff file gives one


class Step:
    """What to do next, named by the command that does it. An option that is True takes no value."""

    def __init__(self, command: str, /, *arguments: object, **options: object) -> None:
        self.command = command
        self.arguments = arguments
        self.options = options


class Message:
    """A fact is a text, number, date, Parameter or Message, or a list of them."""

    def __init__(self, kind: str, /, *, next_step: Step | None = None, **facts: object) -> None:
        self.kind = kind
        self.facts = facts
        self.next_step = next_step

    def __str__(self) -> str:
        return Wording().message(self)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> dict[str, str]:
        """In JSON, a message is its text."""
        return {"type": "str"}


class Lines(tuple[object, ...]):
    """As a fact: several, each on a line of its own."""


class Count(int):
    """As a fact: a number whose thousands are set off."""

    def __str__(self) -> str:
        return f"{self:,}"


class Wording:
    """English, for someone at a command line. Another edge overrides what it says differently."""

    def message(self, message: Message) -> str:
        text = self.translated(message.kind)
        if message.facts:
            text = text.format_map({name: self.fact(fact) for name, fact in message.facts.items()})
        if message.next_step:
            return self.with_step(text, message.next_step)
        return text

    def translated(self, kind: str) -> str:
        return kind

    def fact(self, fact: object) -> str:
        match fact:
            case Message():
                return self.message(fact)
            case Parameter():
                return self.parameter(fact)
            case Decimal():
                return f"{fact:f}"
            case Lines():
                return "\n".join(map(self.fact, fact))
            case [Message(), *_]:
                return "; ".join(map(self.fact, fact))
            case [*_]:
                return ", ".join(map(self.fact, fact))
        return str(fact)

    def parameter(self, parameter: Parameter) -> str:
        flag = _flag(parameter.name)
        return flag if parameter.value is None else f"{flag} {parameter.value}"

    def with_step(self, text: str, step: Step) -> str:
        return f"{text}. Next: `{self.step(step)}`"

    def step(self, step: Step) -> str:
        return command_line(step)


def on_one_line(message: Message, instead: Callable[[Parameter], object]) -> Message:
    """For a place in a file, where something else stands instead of each parameter."""

    def reworded(fact: object) -> object:
        match fact:
            case Parameter():
                return instead(fact)
            case Message():
                return on_one_line(fact, instead)
            case [*_]:
                return list(map(reworded, fact))
        return fact

    facts = {name: reworded(fact) for name, fact in message.facts.items()}
    return Message(message.kind, next_step=message.next_step, **facts)


def command_line(step: Step) -> str:
    words = [str(argument) for argument in step.arguments]
    for name, value in step.options.items():
        words += [_flag(name)] if value is True else [_flag(name), str(value)]
    return " ".join(["tarifwerk", step.command, *map(shlex.quote, words)])


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
