"""The prices of two sheets side by side. They are paired by row, since a row's number can change."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.exports.charges import Charge, charges_of
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.timeline.sheets import Price, Sheet


class Terms(NamedTuple):
    """A sheet with the definition that says what its prices are for."""

    sheet: Sheet
    definition: Definition

    @property
    def is_provisional(self) -> bool:
        return self.definition.status == "provisional" or bool(self.sheet.provisional)


@dataclass(frozen=True)
class Pair:
    charge: Charge
    key: str | None  # in the new sheet
    scope: str
    old: Price | None
    new: Price | None

    @property
    def difference(self) -> Decimal | None:
        """Of the net prices. None if the price comes, goes or changes its unit."""
        if self.old and self.new and self.old["unit"] == self.new["unit"]:
            return Decimal(self.new["net"]) - Decimal(self.old["net"])
        return None

    @property
    def has_moved(self) -> bool:
        return self.difference != 0


def paired(old: Terms, new: Terms) -> dict[str, list[Pair]]:
    """By component, in the new sheet's order. What is gone comes last."""
    old_scopes = {charge.name: charge.scopes() for charge in charges_of(old.definition)}
    pairs: dict[str, list[Pair]] = {}
    for charge in charges_of(new.definition):
        pairs[charge.name] = []
        for key, scope in charge.scopes().items():
            old_key = same_price(key, new.definition, old.definition)
            old_price = old.sheet.prices[old_key] if old_key else None
            old_scope = old_scopes[charge.name].pop(old_key, scope) if old_key else scope
            named = with_old_scope(scope, old_scope)
            pairs[charge.name].append(Pair(charge, key, named, old_price, new.sheet.prices[key]))
    for charge in charges_of(old.definition):
        for key, scope in old_scopes[charge.name].items():
            pairs.setdefault(charge.name, []).append(Pair(charge, None, scope, old.sheet.prices[key], None))
    return pairs


def with_old_scope(scope: str, old_scope: str) -> str:
    return scope if old_scope in (scope, "") else f"{scope} (bisher {old_scope})".strip()
