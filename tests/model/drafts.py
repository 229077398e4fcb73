"""Random tariff files, and the edits that a pricing team makes to them. All figures are invented."""

from copy import deepcopy
from fractions import Fraction

from tests.model.arithmetic import UNITS, convert, input_names, written
from tests.model.books import SERIES, TARIFFS
from tests.model.days import DAYS, is_adjustment
from tests.model.inputs import adjusts_of
from tests.model.rows import entries, rows_of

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
    ],
}
INDICES = ["goods-2010", "goods-2015", "heat"]
CITES = {"N": "arbeit", "M": "messung"}
SETTINGS = {
    "approval": ["always", "3%", "10%", "10%"],
    "revisions": ["ignore"],
    "status": ["provisional"],
    "lead_days": [45],
    "vat": ["7"],
}


def favouring(random, choices):
    """Two of them become frequent in one history, so that they meet."""
    return choices + random.sample(choices, 2) * (len(choices) // 2)


class Drafter:
    def __init__(self, random, books):
        self.random, self.books = random, books
        edits = [self.change_unit, self.change_rows, self.change_rows, self.rebase, self.change_a_setting]
        self.edits = favouring(
            random,
            [
                *edits * 2,
                self.change_an_input,
                self.change_an_input,
                self.change_a_figure,
                self.change_formula,
                self.change_components,
            ],
        )
        self.settings = favouring(
            random, [*SETTINGS, "approval", "revisions", "threshold", "threshold", "adjusts"]
        )

    def first(self, tariff):
        self.draft = {"format": 1, "id": tariff, "name": tariff, "kind": "gas", "valid_from": DAYS[0]}
        self.draft |= {"adjusts": self.random.choice(ADJUSTS), "options": {"meter": {"values": METERS}}}
        self.draft |= {"inputs": {}, "components": {}}
        for name in self.random.choice(
            [["arbeit"], ["messung"], ["arbeit", "messung"], ["messung", "arbeit"]]
        ):
            self._add_component(name)
        for _ in range(self.random.randrange(3)):
            self.change_a_setting()
        return self._finished()

    def edited(self, definition, day):
        """A correction if the day is the definition's own, else its successor."""
        self.draft = deepcopy(definition) | {"valid_from": day}
        if day != definition["valid_from"]:
            for component in self.draft["components"].values():
                self._start(component, self.random.choice(["previous", "previous", "formula", "printed"]))
        for edit in self.random.sample(self.edits, self.random.choice([1, 1, 2])):
            edit()
        return self._finished()

    def change_unit(self):
        component = self._component()
        old = component["unit"]
        alike = [unit for unit in UNITS if UNITS[unit][0] == UNITS[old][0] and unit != old]
        component["unit"] = new = self.random.choice(alike)
        component["round"] = 4 if new == "EUR/kWh" else 2
        if self._chance(0.05):
            component["unit"] = "EUR/kW/a"
        elif self._chance(0.8):  # else the unit was only mislabelled
            for entry in entries(component):
                for key in ("price", "base"):
                    if entry.get(key, "previous") != "previous":
                        entry[key] = written(convert(Fraction(entry[key]), old, new), component["round"])

    def change_rows(self):
        tables = [each for each in self.draft["components"].values() if entries(each)[0] is not each]
        if not tables:
            self.change_a_figure()
            return
        component = self.random.choice(tables)
        table = entries(component)
        how = self.random.choice(["drop", "drop", "add", "alter", "reorder", "reorder"])
        if how == "drop" and len(table) > 2:
            table.pop(self.random.randrange(len(table)))
        elif "bands" in component:
            self._change_bands(table, adds=how == "add")
        elif how == "reorder":
            table.append(table.pop(self.random.randrange(len(table) - 1)))
        else:
            self._change_choices(table, adds=how == "add")

    def rebase(self):
        """Only the series changes. Given values stay in the file."""
        input = self.draft["inputs"].get("I")
        if input is None:
            self.change_an_input()
            return
        input["series"] = self.random.choice([series for series in INDICES if series != input["series"]])
        if input.pop("unit", None) and SERIES[input["series"]]:
            input["unit"] = SERIES[input["series"]]

    def change_an_input(self):
        if not self.draft["inputs"]:
            self.change_formula()
            return
        name = self.random.choice(sorted(self.draft["inputs"]))
        old, new = self.draft["inputs"][name], self._input(name)
        if "given" in old and self._chance(0.8):
            new["given"] = old["given"]
        self.draft["inputs"][name] = new

    def change_a_setting(self):
        key = self.random.choice(self.settings)
        if key in SETTINGS:
            self._toggle(self.draft, key, SETTINGS[key])
        else:
            self._toggle(self._component(), key, ADJUSTS if key == "adjusts" else ["2%", "5%", "10%"])

    def change_a_figure(self):
        entry = self.random.choice(entries(self._component()))
        for key in ("price", "base"):
            if entry.get(key, "previous") != "previous":
                places = len(entry[key].partition(".")[2])
                entry[key] = written(
                    Fraction(entry[key]) * self.random.choice([93, 98, 104, 120]) / 100, places
                )

    def change_formula(self):
        name = self.random.choice(sorted(self.draft["components"]))
        self.draft["components"][name]["formula"] = self._formula(name)

    def change_components(self):
        if len(self.draft["components"]) > 1:
            del self.draft["components"][self.random.choice(list(FORMULAS))]
        else:
            self._add_component(next(name for name in FORMULAS if name not in self.draft["components"]))

    def _add_component(self, name):
        self.draft["components"][name] = component = {"unit": "ct/kWh" if name == "arbeit" else "EUR/a"}
        if name == "arbeit" and self._chance(0.6):
            bounds = sorted(self.random.sample(BOUNDS, 2))
            component |= {"model": "steps", "bands": [{"up_to": bound} for bound in bounds] + [{}]}
        if name == "messung" and self._chance(0.7):
            component["choices"] = [{"when": {"meter": [meter]}} for meter in self.random.sample(METERS, 3)]
        if self._chance(0.85):
            component["formula"] = self._formula(name)
        if self._chance(0.3):
            component["threshold"] = self.random.choice(["2%", "5%"])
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

    def _change_bands(self, table, adds):
        bound = self.random.choice(
            [b for b in [1000, *BOUNDS, 90000] if all(b != e.get("up_to") for e in table)]
        )
        band = self.random.choice(table)
        if adds and len(table) < 5:
            table.append(band | {"up_to": bound})
        else:
            band["up_to"] = bound
        table.sort(key=lambda entry: entry.get("up_to", 10**9))

    def _change_choices(self, table, adds):
        free = [meter for meter in METERS if all(meter not in entry["when"]["meter"] for entry in table)]
        entry = self.random.choice(table)
        if free and adds:
            table.insert(self.random.randrange(len(table)), entry | {"when": {"meter": free[:1]}})
        else:
            entry["when"] = {"meter": entry["when"]["meter"][-1:] + free[:1]}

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
        series = self.random.choice(INDICES if name == "I" else ["gas", "gas-ct"])
        input = {"series": series}
        self._maybe(input, 0.8, "window", ["1/0", "3/1", "6/1"])
        self._maybe(input, 0.3, "round", [1, 2])
        self._maybe(input, 0.1, "adjusts", ["half-yearly"])
        if SERIES[series]:
            self._maybe(input, 0.5, "unit", [SERIES[series]] if name == "I" else ["EUR/MWh", "ct/kWh"])
        if self._chance(0.5):
            day = self.random.choice([self.draft["valid_from"], DAYS[0], DAYS[0], DAYS[6], DAYS[12]])
            input["given"] = {day: str(self.random.randrange(95, 110))}
        return input

    def _finished(self):
        """Gives each formula the inputs and base prices that it needs, and no others."""
        names = []
        for component in self.draft["components"].values():
            formula = component.get("formula", "")
            names += input_names(formula)
            if not formula:
                component.pop("threshold", None)
                component.pop("adjusts", None)
            for entry in entries(component):
                if "base" not in formula:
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
        return TARIFFS[TARIFFS.index(self.draft["id"]) - 1]

    def _cited_keys(self, name):
        cited = self.books.definition_on(self._cited_tariff(), self.draft["valid_from"])
        keys = [row.key for row in rows_of(cited) if row.name == CITES[name]] if cited else []
        return keys or [CITES[name]]

    def _can_read(self, name):
        if name not in CITES:
            return True
        cited = self.books.definition_on(self._cited_tariff(), self.draft["valid_from"])
        return self.draft["id"] != TARIFFS[0] and cited is not None and CITES[name] in cited["components"]

    def _component(self):
        return self.random.choice(list(self.draft["components"].values()))

    def _toggle(self, mapping, key, values):
        if mapping.pop(key, None) is None:
            mapping[key] = self.random.choice(values)

    def _maybe(self, mapping, chance, key, values):
        if self._chance(chance):
            mapping[key] = self.random.choice(values)

    def _chance(self, chance):
        return self.random.random() < chance
