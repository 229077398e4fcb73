"""The prices of the sheet before, as the new sheet takes them over: by their rows, and in its units."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.rows import same_price
from tarifwerk_tariffs.timeline.sheets import KeptInput, Price, Sheet
from tarifwerk_tariffs.values.exact import Rational
from tarifwerk_tariffs.values.units import ONE, factor_between


class EarlierPrice(NamedTuple):
    key: str  # on the sheet before
    price: Price  # in the unit that it had there
    factor: Rational  # into today's unit
    set_on: date
    kept: Mapping[str, KeptInput]

    @property
    def charged(self) -> Rational:
        return Rational(self.price["net"]) * self.factor


class SheetBefore:
    def __init__(self, sheet: Sheet | None, made_by: CompiledDefinition, now: CompiledDefinition) -> None:
        self.sheet, self.made_by, self._now = sheet, made_by, now

    def has(self, component: str) -> bool:
        return self.sheet is not None and component in self.made_by.slots

    def key_of(self, slot: PriceSlot) -> str | None:
        if self.sheet is None:
            return None
        return same_price(slot.key, self._now.definition, self.made_by.definition)

    def find(self, slot: PriceSlot) -> EarlierPrice | None:
        key = self.key_of(slot)
        if self.sheet is None or key is None:
            return None
        price = self.sheet.prices[key]
        factor = ONE if price["unit"] == slot.unit else factor_between(price["unit"], slot.unit)
        if factor is None:
            return None
        return EarlierPrice(key, price, factor, self.sheet.set_on(key), self.sheet.kept.get(key, {}))

    def require(self, slot: PriceSlot) -> EarlierPrice:
        if earlier := self.find(slot):
            return earlier
        if key := self.key_of(slot):
            raise Blocked(
                "{price} was in {old_unit} and is now in {unit}: give its `price`",
                price=slot.key,
                old_unit=self.made_by.slot(key).unit,
                unit=slot.unit,
            )
        if self.sheet and slot.key in self.sheet.prices:
            raise Blocked(
                "no row of the table before has the bound or the `when` of {price}: give its `price`",
                price=slot.key,
            )
        raise Blocked("{price} has no previous price to carry on from: give its `price`", price=slot.key)
