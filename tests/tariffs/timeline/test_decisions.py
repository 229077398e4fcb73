"""Holds, waivers, and prices that a correction must not restate."""

from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.decisions import Decision
from tests.support.engine import compiled, day, facts, monthly, nets, series, timeline

X = monthly("x", "2019-01", "10 11 13 14")
FIXED_BASE = """
    adjusts: monthly
    inputs: {X: {series: x}}
    components: {p: {unit: ct/kWh, formula: X}}
"""
CHAINED = FIXED_BASE.replace("formula: X", "price: 10.00, formula: previous + X - previous(X)")
GUARDED = compiled(FIXED_BASE, approval="10%")


def verdict(kind, sheet):
    return Decision(sheet.valid_from, kind, fingerprint(sheet))


def waiver(on, net):
    return Decision(day(on), "waived", charged={"p": net})


def prices(*known, **more):
    return " ".join(nets(facts(*known, **more), "2019-04-01").values())


def test_a_move_above_the_approval_limit_holds_that_sheet_and_all_after_it():
    sheets, stop = timeline(facts(GUARDED, X), "2019-04-01")
    assert [sheet.prices["p"]["net"] for sheet in sheets] == ["10.00", "11.00"]
    assert (stop.state, stop.on, stop.proposal.prices["p"]["net"]) == ("held", day("2019-03-01"), "13.00")


def test_the_last_verdict_on_the_figures_counts():
    held = timeline(facts(GUARDED, X), "2019-04-01")[1].proposal
    verdicts = [verdict("rejected", held), verdict("approved", held)]
    assert prices(GUARDED, X, decisions=verdicts) == "10.00 11.00 13.00 14.00"
    assert timeline(facts(GUARDED, X, decisions=verdicts[::-1]), "2019-04-01")[1].state == "rejected"


def test_an_approval_does_not_pass_to_restated_figures():
    held = timeline(facts(GUARDED, X), "2019-04-01")[1].proposal
    corrected = facts(
        GUARDED, monthly("x", "2019-01", "10 11 13.5 14"), decisions=[verdict("approved", held)]
    )
    assert timeline(corrected, "2019-04-01")[1].state == "held"


def test_the_same_figure_in_another_unit_does_not_slip_past_the_approval_limit():
    text = "components: {p: {unit: EUR/month, price: 10.00}}"
    later = compiled(text, valid_from="2019-02-01", approval="10%")
    _, stop = timeline(facts(text.replace("month", "a"), later), "2019-02-01")
    assert (stop.state, stop.reason) == ("held", "p changes its unit from EUR/a to EUR/month")


def test_a_waiver_lasts_one_period_on_a_fixed_base_and_stays_in_a_chain():
    decisions = [waiver("2019-03-01", "12.00")]
    assert prices(FIXED_BASE, X, decisions=decisions) == "10.00 11.00 12.00 14.00"
    assert prices(CHAINED, X, decisions=decisions) == "10.00 11.00 12.00 13.00"


def test_a_waiver_never_raises_a_price():
    assert prices(FIXED_BASE, X, decisions=[waiver("2019-03-01", "13.50")]) == "10.00 11.00 13.00 14.00"


def test_a_waiver_can_bring_a_move_under_the_approval_limit():
    sheets, _ = timeline(facts(GUARDED, X, decisions=[waiver("2019-03-01", "12.10")]), "2019-03-01")
    assert sheets[-1].prices["p"] == {"unit": "ct/kWh", "net": "12.10", "gross": "14.40", "computed": "13.00"}


def test_a_waived_price_keeps_its_places_and_so_does_its_gross():
    fine = FIXED_BASE.replace("formula", "round: 4, formula")
    sheets, _ = timeline(facts(fine, X, decisions=[waiver("2019-02-01", "10.5")]), "2019-02-01")
    assert (sheets[-1].prices["p"]["net"], sheets[-1].prices["p"]["gross"]) == ("10.5000", "12.4950")


def test_a_correction_restates_a_price_unless_revisions_are_ignored():
    corrected = monthly("x", "2019-01", "10 12 13 14")
    published = {"2019-01-01": X, "2019-02-01": X}
    assert prices(FIXED_BASE, corrected, published=published) == "10.00 12.00 13.00 14.00"
    for text in (FIXED_BASE, CHAINED):
        assert (
            prices(compiled(text, revisions="ignore"), corrected, published=published)
            == "10.00 11.00 13.00 14.00"
        )


def test_an_ignored_revision_does_not_reach_a_value_that_a_later_version_first_used():
    tariff = compiled(CHAINED.replace("price:", "threshold: 15%, price:"), revisions="ignore")
    published = {"2019-01-01": series("x", {"2018-12": "9"}), "2019-02-01": X}
    corrected = monthly("x", "2019-01", "9 11 13 14")
    assert prices(tariff, corrected, published=published) == "10.00 10.00 13.00 13.00"
