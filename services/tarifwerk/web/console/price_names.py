"""What the pages call a price."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from tarifwerk.ledger.database import Connection
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.causes import stops_of
from tarifwerk.prices.labels import scopes
from tarifwerk.prices.states import TariffStatus
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.walk import Stop

_PARTS = {"sockel": Message("Sockel"), "a": Message("parameter a"), "d": Message("parameter d")}
_FACTS_WITH_KEYS = ("price", "prices", "names")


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

    def put_into(self, reason: Message) -> Message:
        """Why a sheet is held, with names in place of its keys."""

        def named(name: str, fact: object) -> object:
            if isinstance(fact, Message):
                return self.put_into(fact)
            if isinstance(fact, list):
                return [named(name, one) for one in fact]
            return self[fact] if name in _FACTS_WITH_KEYS and isinstance(fact, str) else fact

        facts = {name: named(name, fact) for name, fact in reason.facts.items()}
        return Message(reason.kind, next_step=reason.next_step, **facts)


def named_stops(connection: Connection, statuses: Iterable[TariffStatus]) -> dict[str, Stop]:
    """Why each of a few tariffs waits, with the prices called as on the sheet."""
    stops = stops_of(connection, statuses)
    for tariff, stop in stops.items():
        if stop.proposal and stop.why:
            names = PriceNames(*definitions_of(connection, tariff))
            stops[tariff] = replace(stop, why=names.put_into(stop.why))
    return stops
