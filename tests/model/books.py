"""What the pricing team has recorded. A definition is the dictionary that its file holds."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import dataclass, field
from fractions import Fraction

from tests.model.days import in_force, plus
from tests.model.rows import Row
from tests.model.series import VAT

FAMILY, CONTRACTS = "nord", ("nord-a", "nord-b")
CITED = {"supply": "network", "retail": "supply", FAMILY: "network"}
TARIFFS = ("network", "supply", "retail", *CONTRACTS)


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
    kept: dict = field(default_factory=lambda: defaultdict(dict))  # series as published, by tariff and day
    released: dict = field(default_factory=dict)  # the last day, by tariff
    published: dict = field(default_factory=lambda: defaultdict(dict))  # sheets, by tariff and day
    ever_published: dict = field(default_factory=lambda: defaultdict(dict))  # with those taken away since

    def add(self, *definitions):
        for definition in definitions:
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


def contracts_of(file, table):
    """The ordinary definitions that a file makes of a table of contracts."""
    for row in table:
        definition = deepcopy(file) | {"id": f"{FAMILY}-{row['id']}"}
        definition["valid_from"] = max(row["valid_from"], file["valid_from"])
        definition.setdefault("base_date", row["valid_from"])
        if row["fixed_until"]:
            definition["fixed_until"] = row["fixed_until"]
        yield definition
