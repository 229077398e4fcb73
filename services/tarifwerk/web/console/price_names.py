"""What the pages call a price."""

from typing import NamedTuple

from tarifwerk.i18n.notation import English
from tarifwerk.prices.labels import scopes
from tarifwerk_tariffs.format.definition import Definition

_PARTS = {"sockel": "Sockel", "a": "parameter a", "d": "parameter d"}


class PriceName(NamedTuple):
    component: str
    scope: str  # the band or the choice, if the component has several prices

    def __str__(self) -> str:
        return ", ".join(filter(None, self))


class PriceNames(dict[str, PriceName]):
    """By key. Of several definitions, the last one names a key that they share."""

    def __init__(self, *definitions: Definition) -> None:
        for definition in definitions:
            applies = scopes(definition.canonical())
            for name, component in definition.components.items():
                for slot in component.slots(name):
                    scope = applies.get(slot.key, "")
                    part = _PARTS.get(slot.key.removeprefix(name).rpartition(".")[2])
                    words = (English().number(scope) if component.bands else scope, part)
                    self[slot.key] = PriceName(
                        component.label or name.title(), ", ".join(filter(None, words))
                    )

    def __missing__(self, key: str) -> PriceName:
        return PriceName(key, "")
