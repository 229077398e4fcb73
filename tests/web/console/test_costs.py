"""The cost of a period and the worth of a correction."""

import logging

import pytest

from tarifwerk.ledger.changes import last_change

# 6.34 ct x 9,100 kWh and 6.84 ct x 9,200 kWh, with 9.97 and 10.08 EUR of the Grundpreis.
HALF_YEAR = {"from": "1.4.2011", "until": "30.9.2011", "kwh": "18300", "split": "days"}
TABLE = b"Kunde;Tarif;Verbrauch;kw\nErika Geheim;gas;18300;alt\nMax;GAS;18300;neu\n"


@pytest.fixture
def correction(office):
    """It raises July's prices by 0.02 ct/kWh."""
    office.price_gas().observe("hel", {"2011-01": "64.08"}, correct="January was revised")
    office.reprice("2012-01-01")
    with office.ledger.read() as connection:
        return str(last_change(connection))


def test_a_period_is_cut_at_each_price_change_and_downloads_as_shown(office, reader):
    office.price_gas()
    page = reader.open("/costs?tariff=gas").press("Calculate", HALF_YEAR)
    assert "9100 kWh × 6.34 ct/kWh 576.94" in page.text
    assert "Net 1226.27 VAT 19 % 232.99 Gross 1459.26" in page.text
    assert "18300" not in str(page.response.url)
    assert "1459,26" in reader.client.post("/costs", data=page.fields | {"format": "csv"}).text


def test_german_quantities_dates_and_readings_are_read_as_a_german_means_them(office, reader):
    office.price_gas()
    reader.client.headers["Accept-Language"] = "de"
    typed = {"from": "1.4.11", "until": "30.9.11", "kwh": "18.300", "readings": "30.6.11 9.100"}
    text = reader.open("/costs?tariff=gas").press("Berechnen", typed).text
    assert "01.04.2011 – 30.09.2011" in text
    assert "Brutto 1.459,26" in text


def test_a_corrections_worth_is_the_difference_to_the_moment_before_it(correction, reader):
    page = reader.open("/costs?tariff=gas")
    assert "January was revised" in page.text
    text = page.press("Calculate", HALF_YEAR | {"correction": correction}).text
    assert "Difference: +2.19 EUR gross, +1.84 EUR net" in text
    both = HALF_YEAR | {"correction": correction, "against": "2020-01-01"}
    assert "not both" in page.press("Calculate", both, 422).refusal


def test_a_day_without_a_price_is_refused_and_the_input_kept(office, reader):
    office.price_gas()
    page = reader.open("/costs?tariff=gas").press("Calculate", HALF_YEAR | {"until": "1.5.2012"}, 422)
    assert "2012-04-01" in page.refusal
    assert page.fields["kwh"] == "18300"


def test_a_table_is_matched_and_costed_and_leaves_no_trace(correction, office, reader, caplog):
    caplog.set_level(logging.DEBUG)
    matching = reader.open("/costs/table").press("Read the table", files={"file": ("kunden.csv", TABLE)})
    assert [matching.fields[f"column.{n}"] for n in (1, 2, 3)] == ["name", "tariff", "kwh"]
    asked = HALF_YEAR | {"correction": correction}
    assert "alt" in matching.press("Calculate", asked, 422).refusal
    result = matching.press("Calculate", asked | {"column.4": ""})
    assert "2922.90 EUR gross" in result.text
    assert "Difference: +4.38 EUR gross" in result.text
    assert "Columns that were not used: kw" in result.text
    assert "Erika Geheim" in reader.client.get(result.values("a", "href")[-3]).text
    assert "Geheim" not in caplog.text
    with office.ledger.read() as connection:
        assert last_change(connection) == int(correction)
