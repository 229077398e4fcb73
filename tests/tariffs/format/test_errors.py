import pytest

from tests.support.tariff_files import refusal

OPTIONS = "options: {m: {values: [a, b]}}"


@pytest.mark.parametrize(
    ("component", "says"),
    [
        ("unit: EUR/a, prise: 1", "p.prise: unknown key: did you mean price?"),
        ("unit: EUR/a, price: 1, price: 2", "duplicate key"),
        ("price: 1", "p.unit: this key is missing"),
        ("unit: EUR/week, price: 1", "'ct/kWh'"),
        ("unit: EUR/a", "`price` is missing"),
        ("unit: EUR/a, price: 6,84", "6,84 is German notation: write 6.84"),
        ("unit: EUR/a, price: 1e3", "is not a number"),
        ("unit: EUR/a, price: [1]", "a single value"),
        ("unit: EUR/a, formula: base", "give `base`"),
        ("unit: EUR/a, formula: HELL", "unknown name HELL"),
        ("unit: EUR/a, formula: 1, round: 13", "12"),
        ("unit: EUR/a, formula: 1, threshold: 5", "write it like 5%"),
        ("unit: EUR/a, price: 1, threshold: 5%", "needs a `formula`"),
        ("unit: EUR/a, price: 1, adjusts: [02-29]", "not a day of every year"),
        ("unit: EUR/a, price: 1, started: true", "no kW"),
        ("unit: EUR/a, price: 1, when: {m: c}", "m has no value c: it has a, b"),
        ("unit: EUR/a, price: 1, per: m", "`count: true`"),
        ("unit: EUR/a, price: 1, contained_in: p", "another component"),
        ("unit: EUR/a, choices: [{when: {m: [a, b]}, price: 1}, {when: {m: b}, price: 2}]", "both this and"),
        ("unit: ct/kWh, bands: [{price: 1}]", "need `model"),
        ("unit: EUR/a, model: zones, bands: [{price: 1}]", "per kWh or kW"),
        ("unit: ct/kWh, model: steps, bands: [{up_to: 2.000, price: 1}]", "2.000 is ambiguous: write 2000"),
        ("unit: ct/kWh, model: steps, bands: [{up_to: 5, price: 1}, {up_to: 5, price: 1}]", "must rise"),
        ("unit: ct/kWh, model: steps, bands: [{price: 1}, {price: 1}]", "only the last band"),
        ("unit: ct/kWh, model: sockel, bands: [{up_to: 5, price: 1}, {price: 1}]", "`sockel` is missing"),
        ("unit: ct/kWh, model: sigmoid, sigmoid: {a: 1, b: 0, c: 1, d: 1}", "greater than 0"),
    ],
)
def test_a_faulty_component_is_refused_with_its_line_and_cause(component, says):
    (message,) = refusal(f"{OPTIONS}\ncomponents:\n  p: {{{component}}}").splitlines()
    assert message.startswith("t.yaml:3: components.p")
    assert says in message


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("format: 2", "reads format 1"),
        ("id: My Tariff", "is no id"),
        ("valid_from: 2019-02-30", "not a day of the calendar"),
        ("valid_until: 2018-12-31", "before valid_from"),
        ("notice: soon", "like 6 weeks"),
        ("inputs: {G: {series: g, tariff: x, price: p}}", "either a `series`"),
        ("inputs: {G: {tariff: t, price: p}}", "its own price"),
        ("inputs: {G: {series: g, window: 6:1:3}}", "such as 6/1/3"),
        ("inputs: {G: {series: g, window: 2/0, weights: [1]}}", "one weight for each month"),
        ("inputs: {G: {series: g, given: {2019-01-01: 1, 01.01.2019: 2}}}", "stands twice"),
        ("constants: {base: 1}", "a word of the formula language"),
        ("terms: {a: b, b: a}", "circle"),
        ("options: {n: {count: true, default: many}}", "a count from 0"),
        ("name: !!python/object:os.system x", "remove the YAML tag"),
        ('name: "a\\e[2Jb"', "control character U+001B"),
        ("name: *elsewhere", "refers to no complete &elsewhere"),
        ("name: a: b", "not valid YAML"),
    ],
)
def test_a_faulty_key_is_refused_with_its_line_and_cause(line, says):
    (message,) = refusal(f"components: {{p: {{unit: EUR/a, price: 1}}}}\n{line}").splitlines()
    assert message.startswith("t.yaml:2: ")
    assert says in message


def test_a_window_must_hold_as_long_as_the_adjustment_dates_are_apart():
    assert "t.yaml:2: inputs.G.window: 6/1/3 holds 3 months" in refusal("""
        adjusts: yearly
        inputs: {G: {series: g, window: 6/1/3}}
        components: {p: {unit: EUR/a, formula: G}}
    """)


def test_errors_of_every_kind_are_listed_at_once_and_none_that_only_follows_from_another():
    messages = refusal("""
        kind: water
        inputs:
          G: {series: g, window: six}
        components:
          a: {unit: EUR/a, price: 1x}
          b: {unit: EUR/a, formula: G * H}
          c: {unit: EUR/a, formula: base * G}
          d: {unit: EUR/a, price: 1, when: {meter: G4}}
          e: {unit: EUR/a, price: 1, model: steps}
          f: {unit: EUR/day, price: 1}
          g: {unit: EUR/a, price: 1, contained_in: f}
    """)
    assert [int(message.split(":")[1]) for message in messages.splitlines()] == [1, 3, 5, 6, 7, 8, 9, 10]


def test_tabs_and_a_second_document_are_named():
    assert refusal("components:\n\tp: 1") == "t.yaml:2: indent with spaces, not tabs"
    assert refusal("a: 1\n---\nb: 1").startswith("t.yaml:2: a second document")
