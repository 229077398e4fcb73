"""The parts of a random tariff file. All figures are invented."""

import re
from fractions import Fraction

from tests.model.arithmetic import UNITS, convert, input_names, keys_read, written
from tests.model.books import CITED
from tests.model.days import DAYS, is_adjustment
from tests.model.inputs import adjusts_of
from tests.model.rows import entries, rows_of
from tests.model.series import DAILY, unit_of

METERS = ["G4", "G6", "G10", "G16", "G25"]
BOUNDS = [2000, 5000, 10000, 30000, 60000]
ADJUSTS = ["quarterly", "quarterly", "half-yearly", ["02-15", "07-01", "11-01"]]
# I is an index, G a fuel price, T a tax. N and M are cited from the tariff before.
FORMULAS = {
    "arbeit": [
        "base * (0.4 + 0.6 * I / 100)",
        "base * I / 100 + T / 10",
        "4 + 0.05 * I + G / 100",
        "previous * I / previous(I)",
        "previous * I / previous(I) + (T - previous(T)) / 10",
        "previous + 0.05 * (G - previous(G)) + (T - previous(T)) / 10",
        "base * I / base(I)",
        "base * (0.5 + 0.5 * G / base(G)) + z + T / 10",
        "base + N",
        "base * I / 100 + N",
        "previous + N - previous(N)",
    ],
    "messung": [
        "base * I / 100",
        "previous * (0.5 + 0.5 * I / previous(I))",
        "previous * 1.02",
        "base + M",
        "previous + M - previous(M)",
        "base * (z + I / base(I))",
    ],
    "rabatt": ["-0.1 * price(KEY)", "0.1 * price(KEY) * I / 100", "price(KEY) / 5 + T / 10"],
}
FIRST_UNITS = {"arbeit": ["ct/kWh"], "messung": ["EUR/a", "EUR/a", "EUR/m2/a"], "rabatt": ["ct/kWh"]}
INDICES = ["goods-2010", "goods-2015", "heat"]
CITES = {"N": "arbeit", "M": "messung"}


class Drafter:
    def __init__(self, random, books):
        self.random, self.books = random, books

    def _add_component(self, name):
        self.draft["components"][name] = component = {"unit": self.random.choice(FIRST_UNITS[name])}
        if name == "arbeit" and self._chance(0.6):
            bounds = sorted(self.random.sample(BOUNDS, 2))
            component |= {
                "model": self.random.choice(["steps", "steps", "zones"]),
                "bands": [{"up_to": bound} for bound in bounds] + [{}],
            }
        if name == "messung" and self._chance(0.7):
            component["choices"] = [{"when": {"meter": [meter]}} for meter in self.random.sample(METERS, 3)]
        if self._chance(0.85):
            component["formula"] = self._formula(name)
        if self._chance(0.35):
            component["threshold"] = self.random.choice(["2%", "5%", "10%"])
        is_chain = "previous" in component.get("formula", "")
        self._start(component, "printed" if is_chain or self._chance(0.3) else "formula")

    def _formula(self, name):
        formulas = [each for each in FORMULAS[name] if all(map(self._can_read, input_names(each)))]
        citing = [each for each in formulas if CITES.keys() & input_names(each)]
        return self.random.choice(formulas + citing * 2)

    def _start(self, component, how):
        for entry in [component, *entries(component)]:
            entry.pop("price", None)
        if how == "previous":
            component["price"] = "previous"
        elif how == "printed" or "formula" not in component:
            for entry in entries(component):
                entry["price"] = self._figure(component)

    def _input(self, name):
        if name in CITES:
            input = {"tariff": self._cited_tariff(), "price": self.random.choice(self._cited_keys(name))}
            self._maybe(input, 0.3, "unit", ["ct/kWh", "EUR/MWh"] if name == "N" else ["EUR/a", "EUR/month"])
            self._maybe(input, 0.4, "immediate", [True])
            return input
        if name == "T":
            input = {"series": self.random.choice(["tax", "levy"])}
            self._maybe(input, 0.6, "unit", ["EUR/MWh", "ct/kWh"])
            self._maybe(input, 0.8, "immediate", [True])
            return input
        series = self.random.choice(INDICES if name == "I" else ["gas", "gas-ct", DAILY, "future"])
        input = {"series": series}
        self._maybe(input, 0.8, "window", ["1/0", "3/1", "6/1", "3/-3"])
        if series == DAILY:
            input["window"] = "2/1"
            self._maybe(input, 0.7, "days", ["first", "last", 15])
        if series == "future":
            input |= {"window": "3/1", "delivery": self.random.choice(["year", "season", "quarter"])}
            self._maybe(input, 0.4, "ahead", [1])
        self._maybe(input, 0.3, "round", [1, 2])
        self._maybe(input, 0.1, "adjusts", ["half-yearly"])
        if unit_of(series):
            self._maybe(input, 0.5, "unit", [unit_of(series)] if name == "I" else ["EUR/MWh", "ct/kWh"])
        if self._chance(0.5):
            day = self.random.choice([self.draft["valid_from"], DAYS[0], DAYS[0], DAYS[6], DAYS[12]])
            input["given"] = {day: str(self.random.randrange(95, 110))}
        return input

    def _finished(self):
        """Gives each formula the inputs and base prices that it needs, and no others."""
        self._fit_billing()
        names = []
        for component in self.draft["components"].values():
            formula = component.get("formula", "")
            names += input_names(formula)
            if "z" in formula:
                self.draft["constants"] = {"z": {"2014-01-01": "0.30", "2015-06-01": "0.25"}}
            if not formula:
                component.pop("threshold", None)
                component.pop("adjusts", None)
                component.pop("fixed_until", None)
            for entry in entries(component):
                if not re.search(r"base(?!\()", formula):
                    entry.pop("base", None)
                elif "base" not in entry:
                    entry["base"] = self._figure(component)
        old = self.draft["inputs"]
        self.draft["inputs"] = {name: old.get(name) or self._input(name) for name in sorted(set(names))}
        for name, input in self.draft["inputs"].items():
            days = [day for day in input.get("given", {}) if self._can_be_given(name, day)]
            if given := {day: input["given"][day] for day in days}:
                input["given"] = given
            else:
                input.pop("given", None)
        return self.draft

    def _fit_billing(self):
        """Keeps the rules and the derived price pointing at what is there."""
        components = self.draft["components"]
        main = [name for name in ("arbeit", "messung") if name in components]
        arbeit = components.get("arbeit", {})
        billed = [name for name in main if components[name].get("billed", True)]
        components.pop("grund", None)
        if (
            "best_billing" in self.draft
            and "arbeit" in billed
            and "bands" in arbeit
            and "/kW/" not in arbeit["unit"]
        ):
            bands = [{"price": f"{40 + 60 * at}.00"} for at in range(len(arbeit["bands"]))]
            for band, other in zip(bands, arbeit["bands"], strict=True):
                band |= {"up_to": other["up_to"]} if "up_to" in other else {}
            components["grund"] = {"unit": "EUR/a", "model": "steps", "bands": bands}
            billed.append("grund")
        else:
            self.draft.pop("best_billing", None)
        for name, key in (("mindest", "floor_for"), ("hoechst", "cap_for")):
            if name in components and billed:
                components[name][key] = billed
            else:
                components.pop(name, None)
        if "formula" in components.get("rabatt", {}):
            keys = [row.key for row in rows_of(self.draft) if row.name == main[0]]
            formula = components["rabatt"]["formula"]
            if keys_read(formula)[0] not in keys:
                components["rabatt"]["formula"] = formula.replace(
                    keys_read(formula)[0], self.random.choice(keys)
                )

    def _can_be_given(self, name, day):
        readers = [row.name for row in rows_of(self.draft) if name in input_names(row.formula)]
        own = self.draft["inputs"][name].get("adjusts")
        is_read = any(is_adjustment(own or adjusts_of(self.draft, reader), day) for reader in readers)
        return is_read or day <= self.draft["valid_from"]

    def _figure(self, component):
        unit = component["unit"]
        if UNITS[unit][0] == "energy":
            value = convert(Fraction(self.random.randrange(500, 1200), 100), "ct/kWh", unit)
        else:
            value = Fraction(self.random.randrange(20, 200), UNITS[unit][1])
        return written(value, component.get("round", 2))

    def _cited_tariff(self):
        return CITED.get(self.draft["id"])

    def _cited_keys(self, name):
        cited = self.books.definition_on(self._cited_tariff(), self.draft["valid_from"])
        keys = [row.key for row in rows_of(cited) if row.name == CITES[name]] if cited else []
        return keys or [CITES[name]]

    def _can_read(self, name):
        if name not in CITES:
            return True
        cited = self.books.definition_on(self._cited_tariff(), self.draft["valid_from"])
        return cited is not None and CITES[name] in cited["components"]

    def _component(self):
        return self.random.choice(self._adjustable())

    def _adjustable(self):
        return [component for name, component in self.draft["components"].items() if name in FORMULAS]

    def _toggle(self, mapping, key, values):
        if mapping.pop(key, None) is None:
            mapping[key] = self.random.choice(values)

    def _maybe(self, mapping, chance, key, values):
        if self._chance(chance):
            mapping[key] = self.random.choice(values)

    def _chance(self, chance):
        return self.random.random() < chance
