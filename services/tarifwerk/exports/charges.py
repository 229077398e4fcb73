"""A tariff's components in customers' words: their names, rows and billing rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk_tariffs.format.definition import Component, Condition, Definition
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS, Quantity

ONE_OFF = "Fällt einmalig an."
SOCKEL = ", Sockelbetrag"  # ends the scope of one
_QUANTITIES: dict[Quantity, str] = {
    "energy": "Ihr Jahresverbrauch",
    "capacity": "Ihre Leistung",
    "area": "Ihre Fläche",
    "volume": "Ihre Jahresmenge",
    "flow": "Ihr Durchfluss",
}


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
        """Without the unit. Empty if the row is no band."""
        if self.above is None:
            return ""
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
        return _QUANTITIES[self.component.banded_by].split()[1]

    @property
    def band_name(self) -> str:
        return "Stufe" if self.component.model == "steps" else "Zone"

    @property
    def is_best_billed(self) -> bool:
        return self.name in (self.definition.best_billing or ())

    @property
    def is_one_off(self) -> bool:
        return BILLING[self.component.unit].is_one_off

    def rows(self) -> list[Row]:
        component, name = self.component, self.name
        if component.sigmoid:
            return [Row(f"{name}.a", "Parameter A"), Row(f"{name}.d", "Parameter D")]
        rows = [
            Row(f"{name}.{number}", choice.label or self._condition(choice.when))
            for number, choice in enumerate(component.choices, 1)
        ]
        if self.is_best_billed and not any(band.up_to for band in component.bands):
            steps = enumerate(component.bands, 1)
            return [Row(f"{name}.{number}", band.label or f"Stufe {number}") for number, band in steps]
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
            found[row.sockel_key] = found[row.key] + SOCKEL
        return {slot.key: found[slot.key] for slot in self.component.slots(self.name)}

    def rules(self) -> list[str]:
        """Who pays it and on what quantity, as sentences."""
        component = self.component
        rules = [self._restriction(name, values) for name, values in component.when.items()]
        if component.per:
            rules.append(self.per(component.per))
        return [*rules, *self.place_in_the_bill(), *self.quantity_rules()]

    def quantity_rules(self) -> list[str]:
        component, rules = self.component, []
        if component.minimum:
            least = german.amount(component.minimum, self.minimum_unit.replace("kWh", "kWh im Jahr"))
            rules.append(f"Berechnet werden mindestens {least}.")
        if component.started:
            rules.append("Jedes angefangene kW zählt als volles kW.")
        return rules

    def own_vat(self, of_the_sheet: str) -> list[str]:
        rate = self.component.vat
        if rate is None or rate == Decimal(of_the_sheet):
            return []
        return [f"Umsatzsteuer: {german.percent(rate)}." if rate else "Ohne Umsatzsteuer."]

    def place_in_the_bill(self) -> Iterator[str]:
        component = self.component
        if self.is_one_off:
            yield ONE_OFF
        if component.contained_in:
            container = self._titles([component.contained_in])
            price = container if _is_a_price(container) else f"Preis für {container}"
            yield f"Im {price} bereits enthalten."
        if not component.billed:
            yield "Nur zur Information; wird nicht gesondert berechnet."
        for names, side in ((component.floor_for, "niedriger"), (component.cap_for, "höher")):
            if names:
                yield (
                    f"Gilt anstelle von {self._titles(names)}, wenn Ihr Durchschnittspreis daraus "
                    f"{side} wäre."
                )

    def per(self, option: str) -> str:
        counted = self.option_title(option)
        if counted[:5].lower() in self.title.lower():  # "Modem" and "Modems"
            return "Der Preis gilt je Stück."
        return f"Wird nach der Anzahl der {counted} berechnet."

    def _titles(self, names: Sequence[str]) -> str:
        return german.listed(Charge(self.definition, name).title for name in names)

    def method(self) -> str:
        """How its table is read."""
        if sigmoid := self.component.sigmoid:
            places = "" if sigmoid.round is None else f" Er wird {rounded_to(sigmoid.round)}."
            return (
                f"Der Preis für die gesamte Menge ist A / (1 + (Q / B)^C) + D, mit Q = {self.quantity_name} "
                f"in {self.quantity_unit}, B = {german.amount(sigmoid.b, self.quantity_unit)} und "
                f"C = {german.number(sigmoid.c)}.{places}"
            )
        if self.is_best_billed:
            return (
                "Es gilt die Bestabrechnung: Wir rechnen Ihren Verbrauch nach der Stufe ab, die für Sie "
                "insgesamt am günstigsten ist."
            )
        quantity = _QUANTITIES[self.component.banded_by]
        return {
            "steps": f"Für die gesamte Menge gilt der Preis der Stufe, in die {quantity} fällt.",
            "zones": "Jede Teilmenge wird mit dem Preis ihrer Zone berechnet.",
            "sockel": f"Sie zahlen den Sockelbetrag der Zone, in die {quantity} fällt. Für alles, was er "
            "nicht abdeckt, kommt der Preis dieser Zone hinzu.",
        }.get(self.component.model or "", "")

    def option_title(self, name: str) -> str:
        return self.definition.options[name].label or _as_title(name)

    def _condition(self, when: Condition) -> str:
        return "; ".join(self._any_of(name, values) for name, values in when.items())

    def _restriction(self, name: str, values: Sequence[str]) -> str:
        option = self.definition.options[name]
        others = [value for value in option.values or () if value not in values]
        is_exception = bool(others) and len(values) > 3 * len(others)
        cases = self._any_of(name, others if is_exception else values).removeprefix("nur ")
        if cases.startswith(("mit ", "ohne ")):
            return f"{'Entfällt' if is_exception else 'Gilt nur'} für Kunden {cases}."
        if is_exception:
            return f"Entfällt, wenn auf Sie zutrifft: {cases}."
        return f"Gilt nur für {cases}."

    def _any_of(self, name: str, values: Sequence[str]) -> str:
        """A label speaks for itself. A bare value, such as G4, needs its option's name."""
        labels = self.definition.options[name].labels
        cases = german.listed((labels.get(value, value) for value in values), "oder")
        return cases if labels.keys() >= set(values) else f"{self.option_title(name)} {cases}"


def charges_of(definition: Definition) -> list[Charge]:
    return [Charge(definition, name) for name in definition.components]


def rounded_to(places: int) -> str:
    to = {0: "ganze Zahlen", 1: "eine Nachkommastelle"}.get(
        places, f"{german.numeral(places)} Nachkommastellen"
    )
    return f"kaufmännisch auf {to} gerundet"


def _is_a_price(title: str) -> bool:
    return title.split()[0].lower().endswith("preis")


def _as_title(key: str) -> str:
    return key[0].upper() + key[1:].replace("_", " ")
