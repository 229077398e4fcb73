"""What the pricing team has recorded. A definition is the dictionary that its file holds."""

from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction

from tests.model.days import in_force, plus
from tests.model.rows import Row

TARIFFS = ("network", "supply", "retail")  # each may cite the one before
VAT = "umsatzsteuer-gas-waerme"
SERIES = {
    "goods-2010": "2010=100",
    "goods-2015": "2015=100",
    "heat": None,
    "gas": "EUR/MWh",
    "gas-ct": "ct/kWh",
    "tax": "EUR/MWh",
    "levy": "ct/kWh",
    VAT: None,
}
IN_FORCE = ("tax", "levy", VAT)  # the others are monthly


@dataclass(frozen=True)
class Waiver:
    on: str
    row: Row
    ceiling: Fraction | None  # in the row's unit. None lifts the one before
    definition: dict


@dataclass
class Books:
    definitions: dict = field(default_factory=lambda: defaultdict(dict))  # by tariff and day
    recorded: list = field(default_factory=list)  # `definitions` after each change of them
    values: dict = field(default_factory=lambda: defaultdict(dict, {VAT: {"2007-01-01": Fraction(19)}}))
    waivers: dict = field(default_factory=lambda: defaultdict(list))  # by tariff
    verdicts: dict = field(default_factory=dict)  # by tariff and figures
    published: dict = field(default_factory=lambda: defaultdict(dict))  # sheets, by tariff and day
    ever_published: dict = field(default_factory=lambda: defaultdict(dict))  # with those taken away since

    def add(self, definition):
        self.definitions[definition["id"]][definition["valid_from"]] = definition
        self._remember()

    def withdraw(self, tariff, day):
        del self.definitions[tariff][day]
        self.waivers[tariff] = [
            each
            for each in self.waivers[tariff]
            if each.ceiling is None or each.definition["valid_from"] != day
        ]
        self._remember()

    def definition_on(self, tariff, day):
        definition = in_force(self.definitions[tariff], day)
        return definition if definition and day <= definition.get("valid_until", day) else None

    def definition_before(self, definition):
        return in_force(self.definitions[definition["id"]], plus(definition["valid_from"], -1))

    def _remember(self):
        self.recorded.append({tariff: dict(self.definitions[tariff]) for tariff in TARIFFS})
