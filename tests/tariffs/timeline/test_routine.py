"""The routine gives the general way's sheet to the byte, or declines. The clauses are invented."""

import random
from collections import Counter
from dataclasses import asdict

import orjson
import pytest

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.routine import Routine
from tests.support.engine import compiled, day, facts, monthly

FORMULAS = [
    "base: 9.50, formula: base * (0.4 + 0.6 * A / 100)",
    "base: 9.50, formula: base * A / base(A) + B / base(B)",
    "price: 9.50, formula: previous * A / previous(A)",
    "price: 9.50, formula: previous + 0.07 * (B - previous(B)) + A / 1000",
    "formula: previous * B / previous(B), model: steps, bands: [{up_to: 10, price: 7.10}, {price: 6.05}]",
    "formula: base * B / 90, model: zones, bands: [{up_to: 10, base: 7.10}, {base: 6.05}]",
    "price: 40.00",
]
OF_A_FILE = ["vat: 7", "status: provisional", "fixed_until: 2020-08-31", "base_date: 2018-11-01"]
OF_AN_INPUT = ["round: 1", "adjusts: yearly", "given: {2020-04-01: 99}", "given: {2018-11-01: 98}"]
OF_A_FORMULA = [
    "adjusts: yearly",
    "adjusts: monthly",
    "threshold: 1%",
    "round: 3",
    "vat: 7",
    "gross_round: 4",
]


def definition(chance, start):
    def some(choices):
        return chance.sample(choices, chance.random() < 0.25)

    lines = [f"valid_from: {start}", "adjusts: quarterly", *some(OF_A_FILE), "inputs:"]
    for name in "AB":
        keys = [f"series: {name.lower()}", *chance.choice([["window: 3/1"], ["window: 6/2"], []])]
        lines.append(f"  {name}: {{{', '.join(keys + some(OF_AN_INPUT))}}}")
    lines.append("components:")
    for name, formula in (("p", FORMULAS[3]), ("q", chance.choice(FORMULAS)), ("r", chance.choice(FORMULAS))):
        more = some(OF_A_FORMULA) if "formula" in formula else []
        lines.append(f"  {name}: {{{', '.join(['unit: ct/kWh', formula, *more])}}}")
    return compiled("\n".join(lines))


@pytest.mark.slow
def test_it_gives_what_the_general_way_gives():
    outcomes = Counter()
    for seed in range(80):
        chance = random.Random(seed)
        starts = [chance.choice(["2019-01-01", "2019-02-15"]), *["2021-05-01"] * (seed % 2)]
        values = [" ".join(str(chance.randrange(900, 1200) / 10) for _ in range(66)) for _ in "ab"]
        known = facts(
            *(definition(chance, start) for start in starts),
            *map(monthly, "ab", ["2017-01"] * 2, values),
            decisions=[Decision(day("2019-10-01"), "waived", "", {"p": "1.00"})] * (seed % 3 == 0),
        )
        timeline, before = known.timeline("t"), None
        sheets, stop = timeline.sheets(day("2023-01-01"))
        for sheet in sheets:
            general = timeline.calculation(before, sheet.valid_from).sheet
            assert orjson.dumps(asdict(sheet)) == orjson.dumps(asdict(general)), (seed, sheet.valid_from)
            now = timeline.definition_on(sheet.valid_from)
            routine = Routine(now, timeline.lineage, timeline.calendar, timeline.inputs)
            outcomes[bool(before and routine.sheet(before, sheet.valid_from))] += 1
            before = sheet
        try:
            timeline.calculation(before, stop.on)
        except Blocked:
            assert stop.state == "blocked"
        else:
            assert stop.state == "current"
    assert min(outcomes[True], outcomes[False]) > 400, outcomes
