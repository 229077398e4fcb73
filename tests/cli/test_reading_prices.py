from datetime import date

import pytest

from tarifwerk.clock import local_time, timestamp
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.prices.states import tariff_statuses
from tests.support.office import GAS


@pytest.fixture
def before_the_correction(office):
    """April's 69.86 was first typed as 96.86."""
    office.price_gas().observe("hel", {"2011-04": "96.86"}, correct="a slip")
    office.reprice("2012-01-01")
    moment = timestamp()
    office.observe("hel", {"2011-04": "69.86"}, correct="digits swapped")
    office.reprice("2012-01-01")
    return moment


def test_show_gives_the_sheet_for_people_and_for_programs(office, tarifwerk):
    office.price_gas()

    sheet = tarifwerk.json("show gas --on 30.09.2011")

    assert (sheet["version"], sheet["valid_from"], sheet["vat"]) == (2, "2011-07-01", "19")
    assert sheet["prices"]["arbeitspreis.2"] == {"unit": "ct/kWh", "net": "6.84", "gross": "8.14"}
    assert "arbeitspreis.2 above 2000 kWh 6.84 8.14 ct/kWh" in " ".join(
        tarifwerk("show gas --version 2").out.split()
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ("gas --on 2011-03-31", "not valid on 2011-03-31: it has definitions from 2011-04-01"),
        ("gas --on 2012-04-01", "series hel has no value for 2011-12, 2012-01, 2012-02"),
        ("gas --on 2011-07-01 --known-at 2020-01-01", "it has no definition"),
        ("gas --version 9", "no version 9"),
        ("Gass --on 2011-07-01", "did you mean gas?"),
    ],
)
def test_show_says_why_there_is_no_sheet(office, tarifwerk, arguments, says):
    office.price_gas()

    result = tarifwerk(f"show {arguments} --json", 1)

    assert (result.out, says in result.err) == ("", True), result.err


def test_a_definition_that_is_not_run_yet_ends_the_old_price(office, tarifwerk):
    office.price_gas().add(GAS.replace("2011-04-01", "2012-02-01"))

    assert tarifwerk.json("show gas --on 2012-01-31")["version"] == 4
    assert "not priced for 2012-02-01 yet" in tarifwerk("show gas --on 2012-02-01", 1).err


def test_show_warns_of_a_correction_that_is_not_run_yet(office, tarifwerk):
    office.price_gas().observe("hel", {"2011-11": "80.00"}, correct="revised")

    assert "may replace" in tarifwerk("show gas --on 2012-01-01").err
    assert tarifwerk("show gas --on 2011-10-01").err == ""


def test_the_past_stays_readable_as_it_was_known(tarifwerk, before_the_correction):
    then = f"--known-at {before_the_correction}"

    assert tarifwerk.json(f"show gas --on 2011-07-01 {then}")["prices"]["arbeitspreis.1"]["net"] == "7.69"
    assert tarifwerk.json(f"quote gas --on 2011-07-01 --kwh 1000 {then}")["net"] == "116.90"
    assert tarifwerk.json("quote gas --on 2011-07-01 --kwh 1000")["net"] == "113.40"
    assert "96.86" in tarifwerk(f"explain gas --on 2011-07-01 {then}").out
    assert "96.86" not in tarifwerk("explain gas --on 2011-07-01").out
    assert tarifwerk.json(f"series hel {then}")["values"]["2011-04"] == "96.86"


def test_history_and_diff_say_who_corrected_what_and_why(tarifwerk, before_the_correction):
    july = [entry for entry in tarifwerk.json("history gas") if entry["valid_from"] == "2011-07-01"]
    old, new = july[1]["version"], july[2]["version"]

    assert [(e["supersedes"], e["superseded_by"]) for e in july] == [(None, old), (2, new), (old, None)]
    assert [(c["actor"], c["reason"]) for c in july[2]["corrections"]] == [("pricing", "digits swapped")]
    assert "pricing: digits swapped" in tarifwerk("history gas").out
    assert tarifwerk.json(f"diff gas {old} {new}")["inputs"]["HEL 2011-04"] == {
        "old": "96.86",
        "new": "69.86",
    }
    assert "7.69 7.34 -0.35" in " ".join(tarifwerk(f"diff gas {old} {new}").out.split())


def test_events_can_be_narrowed_by_tariff_and_time(tarifwerk, before_the_correction):
    later = tarifwerk.json(f"events --tariff gas --since {before_the_correction}")

    assert later == tarifwerk.json("events")[-len(later) :]
    assert later[0]["data"]["prices"]["arbeitspreis.1"]["net"] == "7.34"
    assert (
        "gas v2 from 2011-07-01 (adjustment): arbeitspreis.1 6.84 -> 7.34 ct/kWh" in tarifwerk("events").out
    )


def test_quote_lists_its_lines_and_names_what_it_lacks(office, tarifwerk):
    office.price_gas()

    assert "Gross 338.10" in " ".join(tarifwerk("quote gas --on 2011-04-01 --kwh 3850.5").out.split())
    assert "give --kwh" in tarifwerk("quote gas --on 2011-04-01", 1).err
    assert "ambiguous" in tarifwerk("quote gas --on 2011-04-01 --kwh 2.000", 2).err


def test_text_cannot_steer_the_terminal(office, tarifwerk):
    office.price_gas().observe("hel", {"2011-11": "80.00"}, correct="\x1b[2J[bold]")

    assert "\\x1b[2J[bold]" in tarifwerk("series hel").out


def test_a_superseded_sheet_says_so_but_not_before_it_was(tarifwerk, before_the_correction):
    then = tarifwerk.json(f"show gas --on 2011-07-01 --known-at {before_the_correction}")

    assert (then["version"], then["superseded_by"]) == (5, None)
    assert tarifwerk.json("show gas --version 5")["superseded_by"] == 8
    assert "superseded by 8" in tarifwerk("quote gas --version 5 --kwh 100").out


def test_the_time_that_history_prints_includes_its_version(office, tarifwerk):
    printed = local_time(office.price_gas().versions()[1].recorded_at)
    assert tarifwerk.json(f"show gas --on 2011-07-01 --known-at '{printed}'")["version"] == 2


def test_history_gives_each_correction_only_the_changes_that_touched_it(office, tarifwerk):
    office.price_gas()
    office.observe("hel", {"2011-11": "75.19"}, correct="November")
    office.observe("hel", {"2011-12": "70.00"})
    office.observe("hel", {"2011-01": "64.08"}, correct="January")
    office.reprice("2012-01-01")

    restated = tarifwerk.json("history gas")[4:]

    assert {entry["valid_from"]: [c["reason"] for c in entry["corrections"]] for entry in restated} == {
        "2011-07-01": ["January"],
        "2011-10-01": ["January"],
        "2012-01-01": ["November", "January"],  # the chain carries a cent on
    }


def test_a_tariff_whose_last_sheet_has_expired_or_is_withdrawn_has_ended(any_office):
    fixed = "format: 1\nname: x\nkind: gas\nvalid_from: 2011-01-01\nvat: 19\n"
    fixed += "components: {p: {unit: EUR/a, price: 1}}\n"
    any_office.add(f"{fixed}id: open", f"{fixed}id: closed\nvalid_until: 2011-12-31", f"{fixed}id: withdrawn")
    any_office.reprice("2011-01-01")
    with any_office.ledger.write() as connection:
        withdraw_definition(connection, "withdrawn", date(2011, 1, 1), Provenance("pricing", "a slip"))
    any_office.reprice("2011-01-01")

    with any_office.ledger.read() as connection:
        states = [
            {status.tariff: status.state for status in tariff_statuses(connection, day)}
            for day in (date(2011, 12, 31), date(2012, 1, 1))
        ]

    assert states[0] == {"open": "current", "closed": "current", "withdrawn": "ended"}
    assert states[1] == {"open": "current", "closed": "ended", "withdrawn": "ended"}


@pytest.mark.parametrize(
    ("line", "status"), [("audit", 1), ("audit seal", 1), ("show gas", 1), ("status", 0), ("events", 0)]
)
def test_in_the_wrong_folder_no_audit_passes_and_no_ledger_is_left(tarifwerk, line, status):
    assert "there is no ledger in" in tarifwerk(line, status).err
    assert list(tarifwerk.folder.iterdir()) == []


def test_history_names_the_withdrawal_of_a_definition_whose_date_was_blocked_before(office, tarifwerk):
    office.price_gas().withdraw("hel", "2011-11")
    tarifwerk("withdraw gas --valid-from 2011-04-01 --reason 'wrong id'")
    office.reprice("2012-01-01")

    assert tarifwerk.json("history gas")[-1]["corrections"][-1]["reason"] == "wrong id"
