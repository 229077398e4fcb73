"""Release 1's own code wrote the ledger in written-by-release-1/. Its figures are invented.

`waived` has a wrong price for July 2020, where a waiver met a threshold. `plain` is the same tariff
without the waiver, and `unapproved` waits for the approval of its first sheet.
"""

import shlex
from contextlib import closing
from pathlib import Path

import pytest

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.rebuild import rebuild_working_state
from tarifwerk.clock import today
from tarifwerk.ledger.opening import open_ledger
from tests.audit.forging import alter, named, rewrite_last_version
from tests.compatibility.sample_ledger import restore
from tests.support.office import Office

WRITTEN = Path(__file__).parent / "written-by-release-1"
SEAL = (WRITTEN / "seal.txt").read_text().strip()


@pytest.fixture
def upgraded(tmp_path):
    restore(WRITTEN, tmp_path / "data" / "ledger.db")
    with closing(open_ledger(f"sqlite:///{tmp_path}/data/ledger.db")) as ledger:
        yield Office(ledger)


def listed(report):
    assert report["failures"] == []
    return [(found["tariff"], found["valid_from"], found["in_force"]) for found in report["earlier_rules"]]


def approve(office, tarifwerk):
    office.reprice("2020-07-01")
    figures = tarifwerk.json("approve waived", 3)["figures"]
    tarifwerk(f"approve waived --figures {figures} --reason corrected")
    office.reprice("2020-07-01")


def test_a_wrong_figure_is_listed_apart_and_waits_until_it_is_superseded(upgraded, tarifwerk):
    assert (
        "ap was published as 8.88 ct/kWh and is now 8.80 ct/kWh" in tarifwerk(f"audit --seal {SEAL}", 3).out
    )
    upgraded.reprice("2020-07-01")
    assert listed(tarifwerk.json("audit", 3)) == [("waived", "2020-07-01", True)]

    approve(upgraded, tarifwerk)

    assert listed(tarifwerk.json(f"audit --seal {SEAL}")) == [("waived", "2020-07-01", False)]
    assert listed(tarifwerk.json("audit plain")) == []


def test_explain_gives_the_published_figure_and_says_why_it_has_no_calculation(upgraded, tarifwerk):
    text = tarifwerk("explain waived --on 2020-07-01").out

    assert "8.88" in text and "An earlier release's pricing rules made these figures" in text
    assert "earlier release" not in tarifwerk("explain plain --on 2020-07-01").out


def test_evidence_says_the_same(upgraded, tarifwerk):
    old_file = shlex.quote(str(WRITTEN / "evidence.json"))
    assert listed(tarifwerk.json(f"audit --evidence {old_file}", 3)) == [("waived", "2020-07-01", True)]

    approve(upgraded, tarifwerk)
    tarifwerk("audit export waived -o new.json")

    assert listed(tarifwerk.json("audit --evidence new.json")) == [("waived", "2020-07-01", False)]


def test_a_rebuild_keeps_the_hold(upgraded, tarifwerk):
    upgraded.reprice("2020-07-01")
    before = tarifwerk.json("status", 3)
    alter(upgraded, "DELETE FROM tariffs")

    rebuild_working_state(upgraded.ledger, today())

    assert (tarifwerk.json("status", 3), named(upgraded)) == (before, set())


def charging(net, gross):
    return lambda sheet: sheet["prices"]["ap"].update(net=net, gross=gross)


def test_a_forged_figure_fails_where_no_rule_changed(upgraded):
    rewrite_last_version(upgraded, "plain", charging("10.00", "11.90"))

    assert ("plain", 3, "prices/ap/net") in named(upgraded)


@pytest.mark.parametrize(
    ("forge", "field"),
    [
        (charging("10.00", "10.00"), "prices/ap/gross"),
        (lambda sheet: sheet.update(vat="7"), "vat"),
        (
            lambda sheet: sheet["inputs"]["W"]["2020-07-01"]["observations"].update({"2020-06": "125"}),
            "inputs/W/2020-07-01/observations/2020-06",
        ),
    ],
)
def test_what_no_rules_would_give_fails_where_one_changed(upgraded, forge, field):
    rewrite_last_version(upgraded, "waived", forge)

    assert ("waived", 4, field) in named(upgraded)


def test_only_the_seal_tells_a_forged_figure_from_an_old_rule(upgraded):
    rewrite_last_version(upgraded, "waived", charging("10.00", "11.90"))

    assert audit_ledger(upgraded.ledger).is_waiting
    assert (named(upgraded), named(upgraded, seal=SEAL)) == (set(), {(None, None, "seal")})


def test_a_version_of_today_cannot_claim_earlier_rules(office):
    def as_by_release_1(sheet):
        for added in ("rules", "kept", "provisional", "billing"):
            sheet.pop(added, None)

    rewrite_last_version(office.price_gas(), "gas", as_by_release_1)
    assert ("gas", 4, "rules") in named(office)

    alter(office, "INSERT INTO upgrades VALUES ('gas', 2, 7)")
    assert ("gas", 4, "rules") in named(office)


@pytest.mark.parametrize(
    "edit", ["DELETE FROM upgrades", "UPDATE upgrades SET known = 1", "UPDATE upgrades SET known = 99"]
)
def test_an_altered_upgrade_is_named(upgraded, edit):
    alter(upgraded, f"{edit} WHERE tariff = 'waived'")

    assert {tariff for tariff, _, _ in named(upgraded)} == {"waived"}


def test_all_that_an_upgrade_holds_is_approved_in_one_round(upgraded, tarifwerk):
    figures = tarifwerk.json("approve --all", 3)["figures"]
    tarifwerk(f"approve --all --figures {figures} --reason checked")
    upgraded.reprice("2026-06-01")

    tarifwerk("approve --all", 1)
    assert not any(found["in_force"] for found in tarifwerk.json("audit")["earlier_rules"])
