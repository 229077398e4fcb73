"""What one row makes of a tariff's definitions, when the family's files follow one another. No I/O."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal

import orjson

from tarifwerk.families.remarks import Remark
from tarifwerk.families.template import Template, Value, Values
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Definition, PriceSlot
from tarifwerk_tariffs.format.rows import component_of, same_price
from tarifwerk_tariffs.values.schedules import is_adjustment_date

Outcome = Literal["new", "unchanged", "changed", "skipped"]


@dataclass
class Standing:
    """A definition that counts."""

    valid_from: date
    content: str
    text: str | None = None  # only of one that is still to be recorded
    file_from: date | None = None  # None: no table made it
    is_provisional: bool = False

    @classmethod
    def recorded(cls, valid_from: date, content: str) -> "Standing":
        keys = orjson.loads(content)
        file_from = date.fromisoformat(keys["family_from"]) if "family_from" in keys else None
        return cls(valid_from, content, None, file_from, keys.get("status") == "provisional")

    @property
    def base_date(self) -> date | None:
        stated = orjson.loads(self.content).get("base_date")
        return date.fromisoformat(stated) if stated else None

    @cached_property
    def definition(self) -> Definition:
        return Definition.model_validate_json(self.content)


@dataclass
class Succession:
    tariff: str
    standing: dict[date, Standing]  # by valid_from
    needs_reason: bool = False
    remarks: set[Remark] = field(default_factory=set)
    _units: dict[tuple[str, Value], str] = field(default_factory=dict)  # in which files have read a cell

    def apply(self, template: Template, values: Values, next_file_from: date) -> Outcome:
        """Raises Refused. A row that starts on `next_file_from` or after is left to the later file."""
        own_start, own_end = _day(values.get("valid_from")), _day(values.get("valid_until"))
        start = max(own_start or date.min, template.valid_from)
        for target, slot in template.amounts.items():
            self._units.setdefault((target, values.get(target)), slot.unit)
        made_by = self.standing[start].file_from if start in self.standing else None
        if made_by and made_by > template.valid_from:
            return "unchanged"
        applies = start <= (own_end or template.definition.valid_until or start)
        applies &= start < next_file_from or made_by == template.valid_from
        outdated = [old for old in self.standing.values() if _gives_way(old, template, start, applies)]
        earlier = [old for day, old in sorted(self.standing.items()) if day < start and old not in outdated]
        self._compare_with_earlier(earlier, own_start, own_end if not applies else None)
        new = self._made(template, values, start, earlier) if applies else None
        if new and [old.content for old in outdated] == [new.content]:
            return "unchanged"
        for old in outdated:
            del self.standing[old.valid_from]
        if new:
            self.standing[start] = new
        # A later file takes over a contract that has not begun by then, and that is no correction.
        corrected = [old for old in outdated if not (new and _is_taken_over(old, new))]
        self.needs_reason |= any(not old.is_provisional for old in corrected)
        if corrected:
            return "changed"
        return "new" if new else "skipped"

    def _compare_with_earlier(self, earlier: list[Standing], start: date | None, end: date | None) -> None:
        if earlier and start and earlier[0].valid_from < start:
            self.remarks.add("began earlier")
        if earlier and end and (earlier[-1].definition.valid_until or date.max) > end:
            self.remarks.add("goes on")

    def _made(self, template: Template, cells: Values, start: date, earlier: list[Standing]) -> Standing:
        values: Values = {**cells, "id": self.tariff, "valid_from": start}
        if "valid_from" in cells and template.definition.base_date is None:
            values.setdefault("base_date", cells["valid_from"])
        for target, slot in template.open_prices.items():
            printed = values.get(target, slot.printed)
            if earlier and isinstance(printed, Decimal):
                values[target] = self._price_of_running(template, slot, printed, start, earlier)
            elif not earlier and printed == "previous":
                values[target] = self._first_price(template, slot, self.standing.get(start))
        self._refuse_other_units(template, values)
        if earlier:
            self._compare_promises(template, values, start, earlier)
        content, text = template.filled(values)
        is_provisional = template.definition.status == "provisional"
        return Standing(start, content, text, template.valid_from, is_provisional)

    def _refuse_other_units(self, template: Template, values: Values) -> None:
        """A cell has no unit of its own: 9,50 ct/kWh must not become 9,50 EUR/MWh under a later file."""
        in_order = (old for _, old in sorted(self.standing.items()))
        before = [old for old in in_order if old.file_from and old.file_from < template.valid_from]
        for target, slot in template.amounts.items():
            figure = values.get(target)
            if not isinstance(figure, Decimal) or not figure:
                continue
            unit = self._units.get((target, figure), slot.unit)
            last = _same_slot(template, slot, before[-1]) if before else None
            if last and figure == (last.base if target.endswith(".base") else last.printed):
                unit = last.unit
            if unit != slot.unit:
                raise Refused(
                    "{figure} for {target} is in {old} under the file before, and would be read as {unit}. "
                    "Give {file} a column of its own, in {unit}",
                    figure=figure,
                    target=target,
                    old=unit,
                    unit=slot.unit,
                    file=template.file,
                )

    def _compare_promises(
        self, template: Template, values: Values, start: date, earlier: list[Standing]
    ) -> None:
        file, last = template.definition, earlier[-1]
        if file.base_date is None and last.base_date not in (
            None,
            values.get("base_date", earlier[0].valid_from),
        ):
            self.remarks.add("other base date")
        if (_day(values.get("fixed_until", file.fixed_until)) or date.min) < start:
            return
        for slot in template.printed:
            component = file.components[component_of(slot.key)]
            printed, old = values.get(f"{slot.key}.price", slot.printed), _same_slot(template, slot, last)
            if (
                old
                and component.fixed_until is None
                and isinstance(printed, Decimal)
                and printed != old.printed
            ):
                self.remarks.add("ends guarantee")

    def _price_of_running(
        self, template: Template, slot: PriceSlot, printed: Decimal, start: date, earlier: list[Standing]
    ) -> Value:
        """The price that a contract began with is still in the table, and must not undo its adjustments."""
        slots = (_same_slot(template, slot, old) for old in reversed(earlier))
        last = next((old for old in slots if old and isinstance(old.printed, Decimal)), None)
        component = template.definition.components[component_of(slot.key)]
        if last is None or last.printed != printed:
            if component.formula:
                self.remarks.add("new price")
            return printed
        if not component.formula:
            return printed if last.unit == slot.unit else "previous"
        is_adjusted = is_adjustment_date(component.adjusts or template.definition.adjusts, start)
        return None if is_adjusted and slot.printed != "previous" else "previous"

    def _first_price(self, template: Template, slot: PriceSlot, replaced: Standing | None) -> Value:
        """The file says `previous`, and this contract has no price before."""
        old = _same_slot(template, slot, replaced) if replaced else None
        if old and old.unit == slot.unit and isinstance(old.printed, Decimal):
            return old.printed
        name = component_of(slot.key)
        component = template.definition.components[name]
        is_own_key = not slot.place or component.price is None  # a whole table's `previous` would remain
        if component.formula and is_own_key and not Clause(template.definition, name).is_chained:
            return None
        raise Refused(
            "{tariff} is new, so {price} has no previous price: give it one in a column for {target}",
            tariff=self.tariff,
            price=slot.key,
            target=f"{slot.key}.price",
        )


def _day(value: Value) -> date | None:
    return value if isinstance(value, date) else None


def _gives_way(old: Standing, template: Template, start: date, applies: bool) -> bool:
    """Whether it stands where this file now decides."""
    if applies and old.valid_from == start:
        return True
    return old.file_from is not None and old.file_from <= template.valid_from <= old.valid_from


def _is_taken_over(old: Standing, new: Standing) -> bool:
    return old.valid_from == new.valid_from and (old.file_from or date.max) < (new.file_from or date.min)


def _same_slot(template: Template, slot: PriceSlot, old: Standing) -> PriceSlot | None:
    key = same_price(slot.key, template.definition, old.definition)
    return next((one for one in old.definition.slots() if one.key == key), None)
