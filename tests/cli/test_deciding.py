import pytest

from tarifwerk_contracts import ALERTS
from tests.support.office import GAS


@pytest.fixture
def held(office, tarifwerk):
    """July's move of 7.3 % is above the limit. The later ones are below."""
    office.price_gas(GAS + "approval: 5%\n")
    return tarifwerk.json("approve gas", 3)["figures"]


def test_a_held_version_is_not_published_and_everyone_is_told(office, tarifwerk, held):
    assert list(office.timeline()) == ["2011-04-01"]
    assert "gas is held on 2011-07-01: arbeitspreis.1 moves from 6.84 to 7.34" in tarifwerk("status", 3).out
    assert "held" in tarifwerk("show gas --on 2011-07-01", 1).err
    assert [event["type"] for event in office.events(ALERTS)] == ["tarifwerk.tariff.held.v1"]
    assert f"--figures {held}" in tarifwerk("approve gas", 3).err


def test_an_approval_releases_the_sheet_and_is_on_record(office, tarifwerk, held):
    tarifwerk(f"approve gas --figures {held} --reason checked --by controller")
    office.reprice("2012-01-01")

    (decision,) = tarifwerk.json("history gas")[1]["decisions"]
    assert (decision["kind"], decision["actor"], decision["reason"]) == ("approved", "controller", "checked")
    assert len(office.timeline()) == 4


def test_figures_that_were_restated_since_cannot_be_approved(office, tarifwerk, held):
    office.observe("hel", {"2011-04": "96.86"}, correct="revised")

    assert "recalculated" in tarifwerk(f"approve gas --figures {held} --reason checked", 1).err


def test_a_published_sheet_stands_until_its_restatement_is_approved(office, tarifwerk, held):
    tarifwerk(f"approve gas --figures {held} --reason checked")
    office.reprice("2011-07-01")
    office.observe("hel", {"2011-04": "96.86"}, correct="revised")
    office.reprice("2011-07-01")
    restated = tarifwerk.json("approve gas", 3)

    assert (restated["supersedes"], office.timeline()["2011-07-01"]) == (2, "7.34")
    tarifwerk("audit")

    tarifwerk(f"approve gas --figures {restated['figures']} --reason checked")
    office.reprice("2011-07-01")

    assert office.timeline()["2011-07-01"] == "7.69"


def test_after_a_rejection_a_waiver_gives_new_figures(office, tarifwerk, held):
    tarifwerk(f"reject gas --figures {held} --reason 'too steep'")
    office.reprice("2012-01-01")
    assert tarifwerk.json("status", 3)["tariffs"][0]["state"] == "rejected"

    tarifwerk(
        "waive gas --on 2011-07-01 --price arbeitspreis.1=7.1 --price arbeitspreis.2=6.60 --reason goodwill"
    )
    office.reprice("2012-01-01")

    july = tarifwerk.json("show gas --on 2011-07-01")["prices"]["arbeitspreis.1"]
    assert july == {"unit": "ct/kWh", "net": "7.10", "gross": "8.45", "computed": "7.34"}
    assert office.timeline()["2011-10-01"] == "7.31"  # `previous` is the price charged
    tarifwerk("audit")


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ("--on 2011-07-01 --price arbeitspreis.1=7.35", "between the two"),
        ("--on 2011-07-01 --price arbeitspreis.1=0.71", "between the two"),
        ("--on 2011-07-01 --price arbeitspreis.1=7.105", "2 places"),
        ("--on 2011-07-01 --price grundpreis=39", "no increase"),
        ("--on 2011-07-01 --price arbeitspreis=7", "no price arbeitspreis;"),
        ("--on 2011-07-02 --price arbeitspreis.1=7", "no sheet starts"),
    ],
)
def test_a_waiver_must_be_part_of_an_increase(office, tarifwerk, arguments, says):
    office.price_gas()

    assert says in tarifwerk(f"waive gas {arguments} --reason goodwill", 1).err


def test_status_flags_a_late_version(office, tarifwerk):
    office.price_gas(GAS + "notice: 6 weeks\nvalid_until: 2012-03-31\n")

    assert "gas is late: version 4" in tarifwerk("status").out


def test_the_approver_sees_the_observations_behind_the_figures(tarifwerk, held):
    shown = tarifwerk("approve gas --reason 'without figures'", 3)
    assert "2011-04: 69.86" in shown.out
    assert "Nothing is decided" in shown.err
