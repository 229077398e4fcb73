"""A tariff's components in customers' words: their names, rows and billing rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk_tariffs.format.definition import Component, Condition, Definition, Input
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS


@dataclass(frozen=True)
class Row:
    """A band, a choice, a part of a sigmoid, or a component's only price."""

    key: str
    label: str = ""
    above: Decimal | None = None  # None: the row is no band
    up_to: Decimal | None = None
    covers: Decimal | None = None  # what its Sockel pays for

    @property
    def sockel_key(self) -> str:
        return f"{self.key}.sockel"

    @property
    def bounds(self) -> str:
        """Without the unit."""
        ends = [("über", self.above or None), ("bis", self.up_to)]
        words = " ".join(f"{word}\xa0{german.number(end)}" for word, end in ends if end is not None)
        return words or "ab\xa00"


@dataclass(frozen=True)
class Charge:
    definition: Definition
    name: str

    @property
    def component(self) -> Component:
        return self.definition.components[self.name]

    @property
    def title(self) -> str:
        return self.component.label or _as_title(self.name)

    @property
    def quantity_unit(self) -> str:
        """Of the bounds."""
        return QUANTITY_UNITS[self.component.banded_by]

    @property
    def minimum_unit(self) -> str:
        return QUANTITY_UNITS[BILLING[self.component.unit].quantity or self.component.banded_by]

    @property
    def quantity_name(self) -> str:
        return "Jahresverbrauch" if self.component.banded_by == "energy" else "Leistung"

    @property
    def band_name(self) -> str:
        return "Stufe" if self.component.model == "steps" else "Zone"

    def rows(self) -> list[Row]:
        component, name = self.component, self.name
        if component.sigmoid:
            return [Row(f"{name}.a", "Parameter A"), Row(f"{name}.d", "Parameter D")]
        rows = [
            Row(f"{name}.{number}", choice.label or self._condition(choice.when))
            for number, choice in enumerate(component.choices, 1)
        ]
        above = Decimal(0)
        for number, band in enumerate(component.bands, 1):
            covered = above if band.covers is None else band.covers
            covers = covered if component.model == "sockel" else None
            rows.append(Row(f"{name}.{number}", band.label or "", above, band.up_to, covers))
            above = band.up_to or above
        return rows or [Row(name)]

    def scopes(self) -> dict[str, str]:
        """What tells the component's prices apart, by key and in the sheet's order."""
        found = {}
        for row in self.rows():
            bounds = "" if row.above is None else f"{row.bounds}\xa0{self.quantity_unit}"
            found[row.key] = ", ".join(filter(None, (row.label, bounds)))
            found[row.sockel_key] = f"{found[row.key]}, Sockelbetrag"
        return {slot.key: found[slot.key] for slot in self.component.slots(self.name)}

    def rules(self) -> list[str]:
        """Who pays it and on what quantity, as sentences."""
        component = self.component
        rules = [self._restriction(name, values) for name, values in component.when.items()]
        if component.per:
            rules.append(f"Preis je Stück ({self.option_title(component.per)}).")
        if component.contained_in:
            container = Charge(self.definition, component.contained_in).title
            rules.append(f"Bereits in „{container}“ enthalten; wird nicht zusätzlich berechnet.")
        if component.minimum:
            least = german.amount(component.minimum, self.minimum_unit.replace("kWh", "kWh im Jahr"))
            rules.append(f"Berechnet werden mindestens {least}.")
        if component.started:
            rules.append("Jedes angefangene kW zählt als volles kW.")
        return rules

    def method(self) -> str:
        """How its table is read."""
        if sigmoid := self.component.sigmoid:
            places = "" if sigmoid.round is None else f" Er wird {rounded_to(sigmoid.round)}."
            return (
                f"Der Preis für die gesamte Menge ist A / (1 + (Q / B)^C) + D, mit Q = {self.quantity_name} "
                f"in {self.quantity_unit}, B = {german.amount(sigmoid.b, self.quantity_unit)} und "
                f"C = {german.number(sigmoid.c)}.{places}"
            )
        quantity = "der Jahresverbrauch" if self.component.banded_by == "energy" else "die Leistung"
        return {
            "steps": f"Für die gesamte Menge gilt der Preis der Stufe, in die {quantity} fällt.",
            "zones": "Jede Teilmenge wird mit dem Preis ihrer Zone berechnet.",
            "sockel": f"Es gilt die Zone, in die {quantity} fällt. Berechnet werden ihr Sockelbetrag und "
            "ihr Preis für die Menge, die der Sockelbetrag nicht abdeckt.",
        }.get(self.component.model or "", "")

    def option_title(self, name: str) -> str:
        return self.definition.options[name].label or _as_title(name)

    def _condition(self, when: Condition) -> str:
        return "; ".join(f"{self.option_title(name)} {self._any_of(name, when[name])}" for name in when)

    def _restriction(self, name: str, values: Sequence[str]) -> str:
        others = [value for value in self.definition.options[name].values or () if value not in values]
        if others and len(values) > 3 * len(others):
            return f"Gilt nicht bei {self.option_title(name)} {self._any_of(name, others)}."
        return f"Gilt nur bei {self.option_title(name)} {self._any_of(name, values)}."

    def _any_of(self, name: str, values: Sequence[str]) -> str:
        labels = self.definition.options[name].labels
        return german.listed((f"„{labels.get(value, value)}“" for value in values), "oder")


def charges_of(definition: Definition) -> list[Charge]:
    return [Charge(definition, name) for name in definition.components]


def input_title(name: str, spec: Input) -> str:
    return f"{spec.label} ({name})" if spec.label else name


def rounded_to(places: int) -> str:
    to = {0: "ganze Zahlen", 1: "eine Nachkommastelle"}.get(places, f"{places}\xa0Nachkommastellen")
    return f"kaufmännisch auf {to} gerundet"


def _as_title(key: str) -> str:
    return key[0].upper() + key[1:].replace("_", " ")
