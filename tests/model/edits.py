"""The edits that a pricing team makes to a tariff file, at random."""

from copy import deepcopy
from fractions import Fraction

from tests.model.arithmetic import UNITS, convert, written
from tests.model.days import DAYS
from tests.model.drafts import ADJUSTS, BOUNDS, FORMULAS, INDICES, METERS, Drafter
from tests.model.rows import entries
from tests.model.series import unit_of

SETTINGS = {
    "approval": ["always", "3%", "10%", "10%"],
    "revisions": ["ignore"],
    "status": ["provisional"],
    "lead_days": [45],
    "vat": ["7"],
    "fixed_until": ["2015-06-30", "2015-08-31"],
    "base_date": ["2014-10-01", "2014-11-15"],
    "valid_until": ["2015-12-14"],
}
OF_A_COMPONENT = {
    "threshold": ["2%", "5%", "10%"],
    "adjusts": ADJUSTS,
    "fixed_until": ["none", "2015-04-01", "2015-09-30"],
    "vat": ["7"],
    "gross_round": [1, 3],
}


EXTRAS = {
    "mindest": {"unit": "ct/kWh", "price": "9.50", "floor_for": []},
    "hoechst": {"unit": "ct/kWh", "price": "11.00", "cap_for": []},
    "gebuehr": {"unit": "EUR", "price": "2.50"},
}


def favouring(random, choices):
    """Two of them become frequent in one history, so that they meet."""
    return choices + random.sample(choices, 2) * (len(choices) // 2)


class Editor(Drafter):
    def __init__(self, random, books):
        super().__init__(random, books)
        common = [self.change_unit, self.change_rows, self.change_rows, self.rebase, self.change_a_setting]
        common += [self.change_an_input, self.change_a_setting]
        rare = [self.change_a_figure, self.change_formula, self.change_components, self.change_billing]
        self.edits = favouring(random, common * 2 + rare)
        self.settings = favouring(random, [*SETTINGS.items(), *OF_A_COMPONENT.items()])

    def first(self, tariff):
        self.draft = {"format": 1, "id": tariff, "name": tariff, "kind": "gas", "valid_from": DAYS[0]}
        self.draft |= {"adjusts": self.random.choice(ADJUSTS), "options": {"meter": {"values": METERS}}}
        self.draft |= {"inputs": {}, "components": {}}
        for name in self.random.choice(
            [["arbeit"], ["messung"], ["arbeit", "messung"], ["messung", "arbeit"]]
        ):
            self._add_component(name)
        if self._chance(0.3):
            self._add_component("rabatt")
        self._maybe(self.draft, 0.15, "status", SETTINGS["status"])
        self._maybe(self.draft, 0.15, "approval", SETTINGS["approval"])
        for _ in range(self.random.randrange(3)):
            self.change_a_setting()
        for _ in range(self.random.randrange(3)):
            self.change_billing()
        return self._finished()

    def edited(self, definition, day):
        """A correction if the day is the definition's own, else its successor."""
        self.draft = deepcopy(definition) | {"valid_from": day}
        if day != definition["valid_from"]:
            for component in self._adjustable():
                self._start(component, self.random.choice(["previous", "previous", "formula", "printed"]))
            if self._chance(0.5):
                self.draft.pop("fixed_until", None)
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
            component["unit"] = (
                self.random.choice(["EUR/kW/a", "EUR/m2/a"]) if "bands" not in component else "EUR/kW/a"
            )
        elif self._chance(0.8):  # else the unit was only mislabelled
            for entry in entries(component):
                for key in ("price", "base"):
                    if entry.get(key, "previous") != "previous":
                        entry[key] = written(convert(Fraction(entry[key]), old, new), component["round"])

    def change_rows(self):
        tables = [each for each in self._adjustable() if entries(each)[0] is not each]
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
        if input.pop("unit", None) and unit_of(input["series"]):
            input["unit"] = unit_of(input["series"])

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
        key, values = self.random.choice(self.settings)
        self._toggle(self.draft if SETTINGS.get(key) is values else self._component(), key, values)

    def change_billing(self):
        components = self.draft["components"]
        how = self.random.choice(["mindest", "hoechst", "best", "best", "billed", "gebuehr", "rabatt"])
        if how == "best" and components.get("arbeit", {}).get("model") == "steps":
            self._toggle(self.draft, "best_billing", [["arbeit", "grund"]])
        elif how == "billed":
            self._toggle(self._component(), "billed", [False])
        elif how == "rabatt":
            self.change_components()
        elif how != "best" and components.pop(how, None) is None:
            components[how] = deepcopy(EXTRAS[how])

    def change_a_figure(self):
        entry = self.random.choice(entries(self._component()))
        for key in ("price", "base"):
            if entry.get(key, "previous") != "previous":
                places = len(entry[key].partition(".")[2])
                entry[key] = written(
                    Fraction(entry[key]) * self.random.choice([93, 98, 104, 120]) / 100, places
                )

    def change_formula(self):
        name = self.random.choice(sorted(self.draft["components"].keys() & FORMULAS))
        self.draft["components"][name]["formula"] = self._formula(name)

    def change_components(self):
        name, components = self.random.choice(list(FORMULAS)), self.draft["components"]
        if name not in components:
            self._add_component(name)
        elif components.keys() & {"arbeit", "messung"} - {name}:
            del components[name]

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
