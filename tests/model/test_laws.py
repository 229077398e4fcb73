"""What must not change a customer's bill. These laws need no model of prices, only its random histories."""

import os
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.calculations import quote_on
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.errors import Refused
from tests.model.arithmetic import keys_read, written
from tests.model.drafts import METERS
from tests.model.histories import LAST_DAY, Team
from tests.model.rows import entries
from tests.model.running import scratch_ledger
from tests.model.trial import Trial

pytestmark = pytest.mark.slow

CASES = int(os.environ.get("TEST_LAW_CASES", "3"))


def records(office, seed):
    """Index values, and one tariff's files: the first and up to three that follow it."""
    trial = Trial(office)
    team, acts = Team(Random(seed), trial), []
    for step in (team.begin, team.follow, team.follow, team.follow, team.change_vat):
        for act in step("network"):
            if act[0] == "add":
                act[1].pop("approval", None)
            trial.do(act)
            acts.append(act)
    return acts


def bills(office, acts):
    """A year's cost on each sheet, for a customer with each meter."""
    trial, found = Trial(office), {}
    for act in acts:
        if act[0] == "run":
            office.reprice(act[1])
        else:
            trial.do(act)
    office.reprice(LAST_DAY)
    versions = in_force(office.versions("network"))
    with office.ledger.read() as connection:
        for version in versions:
            for size, meter in enumerate(METERS):
                customer = Customer(Decimal(900 * 3**size), Decimal(12), {"meter": meter}, Decimal(70))
                try:
                    found[version.valid_from, meter] = quote_on(connection, version, customer).gross
                except Refused:
                    found[version.valid_from, meter] = None
    return found


def in_another_unit(acts, random):
    """Some files state their ct/kWh as EUR/MWh: each figure and the formula's result times ten."""
    for file in _files(acts):
        arbeit = file["components"].get("arbeit", {})
        if arbeit.get("unit") != "ct/kWh" or (
            "threshold" in arbeit and "base" not in arbeit.get("formula", "")
        ):
            continue  # a formula with other numbers is another clause to a threshold
        if random.random() < 0.6:
            _state_in_euros(arbeit)
            for other in file["components"].values():
                for key in keys_read(other.get("formula", "")):
                    if key.startswith("arbeit"):
                        other["formula"] = other["formula"].replace(f"price({key})", f"(price({key}) / 10)")
    return acts


def _state_in_euros(component):
    component |= {"unit": "EUR/MWh", "round": component.get("round", 2) - 1}
    for entry in entries(component):
        for key in ("price", "base"):
            if entry.get(key, "previous") != "previous":
                entry[key] = written(Fraction(entry[key]) * 10, 2)
    if formula := component.get("formula"):
        for name in ("base", "previous"):
            formula = formula.replace(f"{name} ", f"({name} / 10) ")
        component["formula"] = f"10 * ({formula})"


def with_rows_in_another_order(acts, random):
    """All files alike, so that a row whose `when` changes keeps its number, or loses it, as before."""
    for file in _files(acts):
        file["components"] = dict(random.sample(list(file["components"].items()), len(file["components"])))
        choices = file["components"].get("messung", {}).get("choices", [])
        choices.reverse()
        for component in file["components"].values():
            for key in keys_read(component.get("formula", "")):
                if key.startswith("messung."):
                    mirrored = f"messung.{len(choices) + 1 - int(key[8:])}"
                    component["formula"] = component["formula"].replace(key, mirrored)
    return acts


def recorded_in_another_order(acts, random):
    """With runs in between."""
    files = {file["valid_from"]: file for file in _files(acts)}
    acts = [act for act in acts if act[0] != "add"] + [["add", file] for file in files.values()]
    acts += [["run", LAST_DAY]] * 3
    return random.sample(acts, len(acts))


def _files(acts):
    return [act[1] for act in acts if act[0] == "add"]


@pytest.mark.parametrize("law", [in_another_unit, with_rows_in_another_order, recorded_in_another_order])
def test_a_customer_pays_the_same(law):
    compared = []
    with scratch_ledger() as new_office:
        for seed in range(20 * CASES):
            acts = records(new_office(), seed)
            changed = law(deepcopy(acts), Random(seed))
            if str(changed) != str(acts):
                expected = bills(new_office(), acts)
                assert bills(new_office(), changed) == expected, f"seed {seed}"
                if len(set(expected.values())) > 2:
                    compared.append(seed)
            if len(compared) == CASES:
                break
    assert len(compared) == CASES
