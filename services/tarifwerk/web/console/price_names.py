"""What the pages call a price."""

from typing import NamedTuple

from tarifwerk.prices.labels import scopes
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message

_PARTS = {"sockel": Message("Sockel"), "a": Message("parameter a"), "d": Message("parameter d")}


class PriceName(NamedTuple):
    component: str
    scope: Message | str  # the band or the choice, if the component has several prices

    def __str__(self) -> str:
        return ", ".join(str(part) for part in self if part)


class PriceNames(dict[str, PriceName]):
    """By key. Of several definitions, the last one names a key that they share."""

    def __init__(self, *definitions: Definition) -> None:
        for definition in definitions:
            applies = scopes(definition.canonical())
            for name, component in definition.components.items():
                for slot in component.slots(name):
                    scope = applies.get(slot.key, "")
                    if part := _PARTS.get(slot.key.removeprefix(name).rpartition(".")[2]):
                        scope = Message("{scope}, {part}", scope=scope, part=part) if scope else part
                    self[slot.key] = PriceName(component.label or name.title(), scope)

    def __missing__(self, key: str) -> PriceName:
        first_row = self.get(f"{key}.1")  # a formula may name a whole table
        return PriceName(first_row.component if first_row else key, "")
