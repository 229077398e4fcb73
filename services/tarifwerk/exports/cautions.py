"""What someone should know before a document goes out."""

from collections.abc import Iterator

from tarifwerk.exports.sender import Letterhead
from tarifwerk.exports.symbols import Symbols
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message, Step


def about_the_sender(head: Letterhead) -> Iterator[Message]:
    if head.sender is None:
        yield Message(
            "No sender is set, so the documents have no address and no contact",
            next_step=Step("sender", "set", name="NAME", address="LINE"),
        )


def about_the_inputs(definition: Definition) -> Iterator[Message]:
    """Once for a family, whose contracts share one file."""
    symbols, tariff = Symbols(definition), definition.family or definition.id
    if unlabelled := [name for name in definition.inputs if symbols.label(name) == name.replace("_", " ")]:
        yield Message(
            "{tariff}: give a label to {names}, or customers see the bare name",
            tariff=tariff,
            names=unlabelled,
        )
    if definition.kind != "heat" or not definition.inputs:
        return
    if unsourced := [
        name for name, spec in definition.inputs.items() if spec.series and not symbols.source(name)
    ]:
        yield Message(
            "{tariff}: give a source to {names}, as AVBFernwärmeV § 1a asks",
            tariff=tariff,
            names=unsourced,
        )
    if not any(spec.role for spec in definition.inputs.values()):
        yield Message(
            "{tariff}: the fuel share of AVBFernwärmeV § 24 (4) is missing. Give the inputs a role",
            tariff=tariff,
        )


def about_glyphs(place: object, characters: list[str]) -> Iterator[Message]:
    if characters:
        yield Message(
            "{place}: the font lacks {characters}, which print as boxes. Write them in Latin letters",
            place=place,
            characters=[f"{character} (U+{ord(character):04X})" for character in characters[:10]],
        )


def about_restating(tariff: str) -> Message:
    return Message(
        "{tariff}: a change to these prices is still to be run or approved",
        tariff=tariff,
        next_step=Step("status"),
    )
