"""The workings, as LibreOffice computes them. All tariffs but the catalogue's are invented."""

from contextlib import closing
from decimal import Decimal
from pathlib import Path
from random import Random

import pytest

from tarifwerk.exports.workings import prices
from tarifwerk.exports.workings.wording import AGREES
from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk_tariffs.values.periods import Frequency
from tests.compatibility.sample_ledger import restore
from tests.model.running import play_seed, scratch_ledger
from tests.model.series import weekdays
from tests.support.documents import CATALOGUE, HOSTILE_TEXTS, price_forms, sheet, waived
from tests.support.office import Office
from tests.support.workbooks import (
    figures,
    opened,
    price_rows,
    recalculated,
    texts,
    verdict,
    with_observation,
)

pytestmark = pytest.mark.slow

SEEDS = [14, 29, 43, 62]
HEAD = "format: 1\nname: Probe\nkind: heat\nvalid_from: 2025-01-01\n"
MEANS = """\
id: means
adjusts: quarterly
inputs:
  D: {series: daily, window: 3/0, unit: ct/kWh}
  W: {series: daily, window: 3/0, weights: [5, 1, 2], round: 3}
  L: {series: daily, window: 3/0, days: last}
  M: {series: daily, window: 3/0, days: 15, weights: [1, 2, 3]}
  Q: {series: quarterly, window: 6/0, month_weights: {1: 170, 2: 150, 3: 130, 4: 80, 5: 40, 6: 14, 7: 13,
      8: 13, 9: 30, 10: 80, 11: 120, 12: 160}}
  F: {series: wage, window: 3/0}
  C: {tariff: gas, price: arbeitspreis.2, unit: EUR/MWh, adjusts: yearly, given: {2025-01-01: 60}}
components:
  d: {unit: ct/kWh, formula: D, round: 6}
  w: {unit: ct/kWh, formula: W + L + M, round: 6}
  q: {unit: EUR/a, formula: Q + F + C, round: 6}
"""
CITING = """\
format: 1
id: citing
name: Probe
kind: gas
valid_from: 2011-10-01
inputs: {C: {tariff: gas, price: arbeitspreis.2, unit: EUR/MWh}}
components:
  ap: {unit: EUR/MWh, formula: C + 1}
  rabatt: {unit: EUR/MWh, formula: -0.1 * price(ap)}
  stufen: {unit: EUR/MWh, formula: base + C, model: steps, bands: [{up_to: 5000, base: 9}, {base: 2}]}
  nachlass: {unit: EUR/MWh, formula: -0.1 * price(stufen), model: steps, bands: [{up_to: 5000}, {}]}
"""
# In binary, the first three fall short of the half cent, and the fourth of the whole one.
HALVES = """\
id: halves
constants: {A: 1000.005, B: 999, C: 100.1}
components:
  half: {unit: EUR/a, formula: A - B}
  negative: {unit: EUR/a, formula: B - A}
  inner: {unit: EUR/a, formula: "round(A - B; 2) * 100"}
  cut: {unit: EUR/a, formula: "trunc(C - 100; 2)"}
  gross: {unit: EUR/a, price: 1.50}
  close: {unit: EUR/a, formula: 1.005 - 1 / 30000000000}
"""
ON_THE_THRESHOLD = """\
id: threshold
adjusts: quarterly
inputs: {X: {series: x}}
components:
  ap: {unit: ct/kWh, base: 1.00, formula: base * X / 100, threshold: 10%}
"""


def random_formula(random, depth=4):
    if depth == 0:
        return random.choice(["A", "B", "base", f"{random.randrange(1, 400) / 200}"])
    a, b, places = random_formula(random, depth - 1), random_formula(random, depth - 1), random.randrange(4)
    shapes = ["{a} + {b}", "{a} - ({b})", "({a}) * 0.5", "-({a})", "({a}) / 8", "({a}) / (A / B)"]
    shapes += ["round({a}; {n})", "trunc({a}; {n})", "min({a}; {b}; B)", "max({a}; {b})"]
    return random.choice(shapes).format(a=a, b=b, n=places)


def random_formulas(seed):
    random = Random(seed)
    lines = [
        f"  p{n}: {{unit: EUR/a, base: {random.randrange(9999) / 100}, round: {random.randrange(5)}, "
        f'formula: "base + {random_formula(random)}"}}\n'
        for n in range(100)
    ]
    return f"id: formulas\nconstants: {{A: 104.35, B: 98.7}}\ncomponents:\n{''.join(lines)}"


def price_samples(office):
    price_forms(office.price_gas())
    office.add(CITING, *(HEAD + text for text in (MEANS, HALVES, ON_THE_THRESHOLD, random_formulas(1))))
    days = [
        day for month in ("2024-09", "2024-10", "2024-11", "2024-12", "2025-01") for day in weekdays(month)
    ]
    daily = {day: f"{40 + n * n % 17}.{n % 10}" for n, day in enumerate(days)}
    office.observe("daily", daily, "EUR/MWh", frequency=Frequency.DAILY)
    office.observe("quarterly", {"2024-Q3": "101.3", "2024-Q4": "107.9"})
    office.observe("wage", {"2024-01-01": "20.10", "2024-12-01": "21.35"}, frequency=Frequency.IN_FORCE)
    office.observe("x", {"2025-Q1": "100", "2025-Q2": "110", "2025-Q3": "111"})
    office.reprice("2026-01-01")


def workings_of(office, tariffs, prefix=""):
    """By name: the file, and the published net and gross prices."""
    found = {}
    for version in (version for tariff in tariffs for version in office.versions(tariff) if version.content):
        published = {key: (version.sheet.net(key), version.sheet.gross(key)) for key in version.sheet.prices}
        document = sheet(office, version.tariff, version.version, "workings")
        found[f"{prefix}{version.tariff}-{version.version}"] = document, published
    return found


@pytest.fixture(scope="module")
def samples(priced, tmp_path_factory):
    found = workings_of(priced, [*CATALOGUE, "bare", "text"])
    with closing(open_ledger(sqlite_url(tmp_path_factory.mktemp("workings") / "ledger.db"))) as ledger:
        office = Office(ledger)
        price_samples(office)
        found |= workings_of(office, ["gas", "forms", "citing", "means", "halves", "threshold", "formulas"])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(prices, "MOST_PRICES_TRACED", 3)
            found["short"] = workings_of(office, ["gas"])["gas-4"]
        waived(office, "gas", "2011-07-01", {"arbeitspreis.1": "7.00"})
        office.reprice("2012-01-01")
        found |= workings_of(office, ["gas"], "waived-")
        office.observe("hel", {"2011-05": "95.85"}, correct="revised")
        office.reprice("2012-01-01")
        found["revised"] = list(workings_of(office, ["gas"]).values())[-1]
    return found


@pytest.fixture(scope="module")
def computed(samples, tmp_path_factory):
    files = {name: document.content for name, (document, _) in samples.items()}
    changes = {
        "waived-gas-7": ("hel", "2011-05", "95.85"),
        "citing-1": ("hel", "2011-05", "95.85"),
        "forms-2": ("the-2025", "2024-10", "47"),
        "threshold-2": ("x", "2025-Q2", "120"),
    }
    files |= {f"changed-{name}": with_observation(files[name], *change) for name, change in changes.items()}
    return recalculated(tmp_path_factory.mktemp("computed"), files)


def assert_all_agree(samples, computed):
    for name, (_, published) in samples.items():
        assert figures(computed[name]) == figures(computed[name], "veröffentlicht") == published, name
        assert set(figures(computed[name], "Differenz").values()) == {(0, 0)}, name
        assert verdict(computed[name]) == AGREES, name


def test_libreoffice_comes_to_every_published_price(samples, computed):
    assert {"bogenstrasse-1", "means-1", "formulas-1", "threshold-3", "waived-gas-7"} <= samples.keys()
    assert_all_agree(samples, computed)


def test_libreoffice_comes_to_the_prices_of_random_histories(tmp_path):
    found = {}
    with scratch_ledger() as new_office:
        for seed in SEEDS:
            trial = play_seed(new_office(), seed, [])
            found |= dict(list(workings_of(trial.office, trial.tariffs, f"{seed}-").items())[::-5])
    assert len(found) > 12
    files = {name: document.content for name, (document, _) in found.items()}
    assert_all_agree(found, recalculated(tmp_path, files))


def test_a_changed_observation_gives_what_the_same_correction_gives(samples, computed):
    assert figures(computed["changed-waived-gas-7"]) == samples["revised"][1] != samples["waived-gas-7"][1]
    assert verdict(computed["changed-waived-gas-7"]).startswith("Zahl der Abweichungen: ")


def test_a_changed_observation_reaches_a_citing_tariff(computed):
    before, after = (figures(computed[name])["ap"][0] for name in ("citing-1", "changed-citing-1"))
    assert after - before == Decimal("3.90")  # 0.078 ct/kWh × 30 / 6


def test_a_changed_base_value_moves_a_derived_price_and_no_guaranteed_one(computed):
    nets = {key: net for key, (net, _) in figures(computed["changed-forms-2"]).items()}
    assert (nets["arbeitspreis.2"], nets["mindestpreis"], nets["raumpreis"]) == (
        10,
        Decimal("10.5"),
        Decimal("1.1"),
    )


def test_the_spreadsheet_decides_whether_the_threshold_is_passed(computed):
    assert figures(computed["threshold-2"])["ap"][0] == 1
    assert figures(computed["changed-threshold-2"])["ap"][0] == Decimal("1.2")


def test_no_result_is_stored_and_no_formula_reads_a_published_price(samples):
    content = samples["gas-4"][0].content
    stored = price_rows(opened(content, data_only=True))
    assert {row["Netto gerechnet"] for row in stored.values()} == {None}
    assert not [text for text in texts(opened(content)) if "Preise!" in text]


def test_half_cents_and_doubtful_roundings_are_named(samples, computed):
    document, published = samples["halves-1"]
    assert [str(net) for net, _ in published.values()] == ["1.01", "-1.01", "101.00", "0.10", "1.50", "1.00"]
    notes = " ".join(texts(computed["halves-1"]))
    assert "Grenzfall: genau 1,005." in notes
    assert "Grenzfall: genau 1,785." in notes
    assert "Exakt wird 1,004999999966666666666667 zu 1,00." in notes
    assert "more digits than a spreadsheet has" in str(document.warnings[0])
    assert not samples["gas-4"][0].warnings


def test_a_very_long_chain_starts_from_a_stated_price(computed):
    assert any(text.startswith("Ausgangspreise ab") for text in texts(computed["short"]))


def test_a_superseded_version_says_so(computed):
    assert "Diese Version gilt nicht mehr. An ihre Stelle trat Version 5." in texts(computed["waived-gas-2"])


def test_a_wrong_figure_of_release_1_shows_as_a_difference(tmp_path):
    restore(Path(__file__).parents[1] / "audit/written-by-release-1", tmp_path / "ledger.db")
    with closing(open_ledger(sqlite_url(tmp_path / "ledger.db"))) as ledger:
        wrong, _ = list(workings_of(Office(ledger), ["waived"]).values())[-1]
    assert "other figures for ap of waived" in str(wrong.warnings[0])
    book = recalculated(tmp_path, {"wrong": wrong.content})["wrong"]
    assert figures(book, "Differenz")["ap"][0] == Decimal("-0.08")
    assert verdict(book) == "Zahl der Abweichungen: 2"


def test_users_text_stays_text(computed):
    assert [row["Preis"] for row in price_rows(computed["text-1"]).values()] == HOSTILE_TEXTS
