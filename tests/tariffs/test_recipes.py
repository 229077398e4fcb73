"""Runs worked_recipes.md, which docs/recipes.md quotes. Each result must also follow from its working."""

import re
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from tarifwerk_tariffs.costs.break_even import break_evens
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.notice import deadline
from tarifwerk_tariffs.values.periods import first_day
from tests.model.arithmetic import half_up
from tests.support.engine import compiled, day, explained, facts, series, timeline


def sections(page):
    introduction, *rest = re.split(r"(?m)^### ", page)
    return introduction, dict(section.split("\n", 1) for section in rest)


PAGE = Path(__file__).with_name("worked_recipes.md").read_text(encoding="utf-8")
INTRODUCTION, RECIPES = sections(PAGE)
_, IN_THE_MANUAL = sections((Path(__file__).parents[2] / "docs" / "recipes.md").read_text(encoding="utf-8"))


def yaml_in(text):
    (block,) = re.findall(r"(?s)```yaml\n(.*?)```", text)
    return block


def rows(text, first_heading):
    table = re.search(rf"(?m)^\| {first_heading} \|.*\n.*\n((?:\|.*\n)+)", text)
    return [line[2:-2].split(" | ") for line in table[1].splitlines()] if table else []


def periods(span):
    first, _, last = span.partition(" to ")
    if not last:
        return [first]
    days = (first_day(first) + timedelta(n) for n in range((first_day(last) - first_day(first)).days + 1))
    return [str(d)[: len(first)] for d in days if (d.day == 1 if len(first) == 7 else d.weekday() < 5)]


def series_from(id, unit, cell):
    entries = [entry.split(": ") for entry in cell.split("; ")]
    values = {period: value for span, value in entries for period in periods(span)}
    return series(id, values, unit, "daily" if re.search(r"-\d\d-\d\d to", cell) else None)


def facts_of(recipe):
    head = dict(line.split(": ") for line in yaml_in(INTRODUCTION).splitlines()) | {"id": "t"}
    waivers = [Decision(day(on), "waived", charged={key: net}) for on, key, net in rows(recipe, "Waiver on")]
    return facts(
        *(compiled(file, **head) for file in yaml_in(recipe).split("---\n")),
        *(series_from(*row) for row in rows(recipe, "Series")),
        decisions=waivers,
    )


def customer(arguments):
    quantities = {
        unit: Decimal(number) for unit, number in re.findall(r"--(kwh?|m2|m3|lh) ([\d.]+)", arguments)
    }
    return Customer(**quantities, options=dict(re.findall(r"--option (\w+)=(\S+)", arguments)))


def result(known, on, what):
    sheets, stop = timeline(known, on)
    if what == "state":
        assert stop.on == day(on)
        return stop.state
    assert stop.state == "current", stop
    definition = known.timeline("t").definition_on(day(on)).definition
    if what == "computed from":
        return known.timeline("t").due_on(day(on))
    if what == "notice deadline":
        return deadline(definition.notice, day(on))
    if what.startswith("quote"):
        cost = quote(definition, sheets[-1], customer(what))
        return cost.gross if what.endswith(", gross") else cost.net
    if what == "break-even kWh":
        return " ".join(str(point.kwh) for point in break_evens(definition, sheets[-1]))
    key, _, part = what.partition(": ")
    price = explained(known, on).prices[key]
    if not part:
        return price.net
    if part == "gross":
        return price.gross
    parts = {c.input: c.amount for c in price.change.contributions}
    parts |= {r.kind: r.amount for r in price.change.remainders}
    return (parts | {"fuel share": price.change.fuel_share_percent})[part]


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_gives_the_results_on_the_page(title):
    known, expected = facts_of(RECIPES[title]), rows(RECIPES[title], "On")
    assert expected
    assert [str(result(known, on, what)) for on, what, _, _ in expected] == [row[2] for row in expected]


def test_each_working_by_hand_gives_the_result_beside_it():
    workings = re.findall(r"\| ([\d.]+) \| `([-+×/(). \d]+)`", PAGE)
    assert len(workings) == PAGE.count(" | `") > len(RECIPES)
    for figure, working in workings:
        value = eval(re.sub(r"[\d.]+", r"F('\g<0>')", working).replace("×", "*"), {"F": Fraction})
        assert half_up(value, len(figure.partition(".")[2])) == Fraction(figure), working


def test_the_manual_has_every_recipe():
    assert list(IN_THE_MANUAL) == list(RECIPES)


@pytest.mark.parametrize("title", RECIPES)
def test_the_manual_quotes_a_recipe_as_it_is_run(title):
    worked = iter(yaml_in(RECIPES[title]).splitlines())
    quoted = yaml_in(IN_THE_MANUAL[title]).splitlines()
    assert quoted
    for line in quoted:
        assert any(line.strip() in candidate for candidate in worked), line
