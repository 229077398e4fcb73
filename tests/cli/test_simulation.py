from tarifwerk.audit.seal import make_seal
from tests.support.office import GAS, HEL


def first_price(outcome):
    return outcome and outcome["prices"]["arbeitspreis.1"]["net"]


def test_assumed_values_reach_prices_and_a_customers_cost_and_nothing_is_written(office, tarifwerk):
    office.price_gas(GAS + "approval: 8%\n")
    with office.ledger.read() as connection:
        before = make_seal(connection)

    result = tarifwerk.json(
        "simulate gas --assume hel:2011-11=80.19 --assume hel=120 --until 2012-04-01 --kwh 1000"
    )

    january, april = result["dates"][-2:]
    assert [first_price(january[side]) for side in ("actual", "simulated")] == ["7.67", "7.75"]
    assert [first_price(april[side]) for side in ("actual", "simulated")] == [None, "9.78"]
    assert (january["actual"]["yearly_net"], january["simulated"]["yearly_net"]) == ("116.70", "117.50")
    assert tarifwerk("audit seal").out.strip() == before


def test_a_draft_runs_over_past_data_beside_the_tariff(office, tarifwerk):
    office.price_gas()
    tarifwerk.write("draft.yaml", GAS.replace("0.078", "0.1"))

    result = tarifwerk("simulate --draft draft.yaml")

    assert "2011-07-01 arbeitspreis.1, net ct/kWh 7.34 7.49 +0.15" in " ".join(result.out.split())
    assert "ends before 2012-04-01: series hel has no value for 2011-12" in result.err


def test_a_draft_needs_no_recorded_tariff(office, tarifwerk):
    office.observe("hel", HEL)
    tarifwerk.write("draft.yaml", GAS)

    july = tarifwerk.json("simulate --draft draft.yaml --until 2011-07-01")["dates"][-1]

    assert (july["actual"], first_price(july["simulated"])) == (None, "7.34")


def test_an_assumption_that_cannot_matter_is_refused(office, tarifwerk):
    office.price_gas()

    assert "does not read a series hell" in tarifwerk("simulate gas --assume hell=70", 1).err
