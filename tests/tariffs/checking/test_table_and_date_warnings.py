import pytest

from tests.support.tariff_files import check, tariff_file


def warnings(text):
    return check(tariff_file(text)).warnings


def sockel_table(second, third):
    return warnings(f"""
        components:
          p:
            unit: ct/kWh
            model: sockel
            bands:
              - {{up_to: 1000, price: 1.0004}}
              - {{up_to: 2000, sockel: {second}, price: 1.0004}}
              - {{sockel: {third}, price: 1}}
    """)


def test_a_sockel_may_be_rounded_at_each_step_or_in_total():
    assert sockel_table("10.00", "20.00") == sockel_table("10.00", "20.01") == []


def test_one_wrong_sockel_is_named_and_the_next_is_not_blamed():
    assert [warning for warning in sockel_table("10.40", "20.01") if "Sockel" in warning] == [
        "t.yaml:7: components.p.bands.2.sockel: the Sockel is 10.40, but the band below adds up to 10.00; "
        "the printed Sockel holds"
    ]


STEPS = """
    options: {{metering: {{values: [slp, rlm]}}}}
    components:
      work:
        unit: ct/kWh
        when: {{metering: slp}}
        model: steps
        bands: [{{up_to: 1000, price: 6}}, {{price: 5}}]
      fixed:
        unit: EUR/a
        when: {{metering: {metering}}}
        model: steps
        bands: [{{up_to: 1000, price: 10}}, {{price: {price}}}]
"""


@pytest.mark.parametrize(
    ("metering", "price", "falls"), [("slp", 20, []), ("slp", 17, ["3.00"]), ("rlm", 20, ["10.00"])]
)
def test_a_falling_cost_is_judged_on_all_that_one_customer_pays(metering, price, falls):
    assert warnings(STEPS.format(metering=metering, price=price)) == [
        f"t.yaml:7: components.work.bands.1: a year's cost falls by {fall} EUR on crossing 1000 kWh"
        for fall in falls
    ]


def test_a_cost_may_fall_with_capacity_too():
    text = "components: {p: {unit: EUR/kW/month, model: steps, bands: [{up_to: 10, price: 5}, {price: 4}]}}"
    assert "falls by 120.00 EUR on crossing 10 kW" in warnings(text)[0]


@pytest.mark.parametrize(("c", "d", "count"), [(1, 0, 0), (2, "0.125", 0), (2, "0.124", 1)])
def test_a_sigmoid_that_is_too_steep_makes_the_cost_fall(c, d, count):
    text = f"components: {{p: {{unit: ct/kWh, model: sigmoid, sigmoid: {{a: 1, b: 9, c: {c}, d: {d}}}}}}}"
    assert len(warnings(text)) == count


def noticed(spec, notice="6 weeks", lead_days=60):
    return check(
        tariff_file(f"""
            adjusts: quarterly
            notice: {notice}
            lead_days: {lead_days}
            inputs: {{G: {{series: g, {spec}}}}}
            components: {{p: {{unit: ct/kWh, formula: G}}}}
        """)
    )


def test_a_window_that_ends_after_the_deadline_can_never_meet_the_notice():
    assert noticed("window: 6/1/3").warnings == [
        "t.yaml:4: inputs.G.window: the window 6/1/3 can never meet the notice of 6 weeks: the price of "
        "2019-07-01 must be published by 2019-05-20, but its window is not over before 2019-06-01"
    ]


def test_an_input_with_its_own_dates_is_judged_by_those():
    assert len(noticed("window: 12/0, adjusts: yearly").warnings) == 1
    assert noticed("window: 12/0, adjusts: [02-01]").warnings == []


def test_a_window_that_ends_just_in_time_gets_a_note_and_an_early_one_nothing():
    tight, early = noticed("window: 6/1/3", "1 month"), noticed("window: 6/3/3")
    assert tight.warnings == early.warnings == early.notes == []
    assert "may come too late" in tight.notes[0]


def test_lead_days_must_reach_the_deadline():
    assert "set lead_days to at least 42" in noticed("window: 6/3/3", lead_days=41).warnings[0]
    assert noticed("window: 6/3/3", lead_days=42).warnings == []


@pytest.mark.parametrize(("immediate", "count"), [("false", 1), ("true", 0)])
def test_a_formula_without_dates_never_runs(immediate, count):
    text = f"""
        inputs: {{G: {{series: g, immediate: {immediate}}}}}
        components: {{p: {{unit: ct/kWh, formula: G}}}}
    """
    assert ["never adjusted" in warning for warning in warnings(text)] == [True] * count
