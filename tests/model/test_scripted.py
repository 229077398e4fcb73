"""Rules that the random histories do not draw, done to the ledger and the model. All figures are invented."""

from tests.model.books import TARIFFS
from tests.model.days import DAYS
from tests.model.running import play, scratch_ledger


def test_a_rebate_follows_its_table_row_by_row():
    tariff, steps = TARIFFS[0], {"unit": "ct/kWh", "model": "steps"}
    definition = {
        "format": 1,
        "id": tariff,
        "name": "x",
        "kind": "gas",
        "valid_from": DAYS[0],
        "adjusts": "quarterly",
        "inputs": {},
        "components": {
            "arbeit": steps
            | {"formula": "previous * 1.1", "bands": [{"up_to": 5000, "price": "10.00"}, {"price": "8.00"}]},
            "rabatt": steps
            | {"formula": "-0.1 * price(arbeit)", "adjusts": "yearly", "bands": [{"up_to": 5000}, {}]},
        },
    }
    script = [
        ["add", definition],
        ["run", "2015-04-01"],
        ["waive", tariff, "2015-04-01", "arbeit.2", "8.50"],
        ["run", "2015-07-01"],
        ["finish"],
    ]
    with scratch_ledger() as new_office:
        assert {"a derived price follows its source", "a waiver applies"} <= play(
            new_office(), script
        ).crossings
