"""The prices that a definition has, and which old row a new one continues."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Row:
    name: str  # of the component
    component: dict
    number: int  # from 0
    is_best_billed: bool = False  # then its bound only describes

    @property
    def table(self):
        return entries(self.component)

    @property
    def entry(self):
        return self.table[self.number]

    @property
    def is_plain(self):
        return self.entry is self.component

    @property
    def key(self):
        return self.name if self.is_plain else f"{self.name}.{self.number + 1}"

    @property
    def unit(self):
        return self.component["unit"]

    @property
    def places(self):
        return self.component.get("round", 2)

    @property
    def formula(self):
        return self.component.get("formula", "")

    @property
    def mark(self):
        """What the row is known by."""
        if self.is_plain:
            return "plain"
        if "choices" in self.component:
            return frozenset(self.entry["when"]["meter"])
        return self.entry.get("up_to", inf), self.quantity

    @property
    def quantity(self):
        """The one that picks a band."""
        return "kW" if "/kW/" in self.unit else "kWh"

    @property
    def billing(self):
        """The component's rules for a bill."""
        keys = ("model", "billed", "floor_for", "cap_for")
        return tuple(str(self.component.get(key)) for key in keys)

    @property
    def siblings(self):
        return [Row(self.name, self.component, number) for number in range(len(self.table))]

    def shares_customers_with(self, other):
        if "choices" in self.component and "choices" in other.component:
            return bool(self.mark & other.mark)
        return self.mark == other.mark


def entries(component):
    return component.get("bands") or component.get("choices") or [component]


def rows_of(definition):
    return [
        Row(name, component, number, name in definition.get("best_billing", []))
        for name, component in definition["components"].items()
        for number in range(len(entries(component)))
    ]


def continues(new, old):
    if new.name != old.name:
        return False
    is_alike = len(new.table) == len(old.table) and new.component.get("model") == old.component.get("model")
    if is_alike and (new.is_best_billed or old.is_best_billed):
        return new.number == old.number
    if new.mark == old.mark:
        return True
    if "bands" in new.component and new.quantity != old.quantity:
        return False
    return new.number == old.number and len(new.table) == len(old.table) and not _has_moved(old, new)


def successor(old, rows):
    return next((new for new in rows if continues(new, old)), None)


def _has_moved(old, new):
    for before in old.siblings:
        numbers = [after.number for after in new.siblings if after.shares_customers_with(before)]
        if numbers and before.number not in numbers:
            return True
    return False
