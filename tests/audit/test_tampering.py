"""Rows are altered directly in the database, and the audit must name each."""

from datetime import date

import pytest

from tarifwerk.audit.findings import Range
from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.seal import seal_ledger
from tarifwerk.ledger import marks, observations
from tarifwerk_tariffs.errors import Refused
from tests.audit.forging import alter, mend_hashes, named, remove_last_version
from tests.support.office import GAS

CASES = {
    "a price": (
        "UPDATE versions SET content = replace(content, '7.34', '7.35') WHERE version = 2",
        {("gas", 2, "prices/arbeitspreis.1/net"), ("gas", 2, "hash")},
    ),
    "an observation": (
        "UPDATE observations SET value = '96.86' WHERE period = '2011-04'",
        {("gas", 2, "inputs/HEL/2011-07-01/observations/2011-04"), (None, None, "change 10")},
    ),
    "a definition": (
        "UPDATE definitions SET content = replace(content, '0.078', '0.087')",
        {("gas", None, "definition"), ("gas", 2, "prices/arbeitspreis.1/net"), (None, None, "change 9")},
    ),
    "a definition beyond reading": ("UPDATE definitions SET content = 'x'", {("gas", None, "definition")}),
    "a sheet beyond reading": (
        "UPDATE versions SET content = 'x' WHERE version = 3",
        {("gas", 3, "content")},
    ),
    "the text of a definition": ("UPDATE definitions SET text = 'x'", {(None, None, "change 9")}),
    "who recorded": ("UPDATE changes SET actor = 'x' WHERE id = 10", {(None, None, "change 10")}),
    "when a version was recorded": (
        "UPDATE versions SET recorded_at = '2011' WHERE version = 1",
        {("gas", 1, "hash")},
    ),
    "an event": (
        "UPDATE events SET payload = replace(payload, '7.67', '7.76')",
        {("gas", 4, "event/payload/data/prices/arbeitspreis.1/net")},
    ),
    "a deleted event": (
        "DELETE FROM events WHERE position = 2",
        {("gas", 2, "event"), (None, None, "events")},
    ),
    "a deleted change": ("DELETE FROM changes WHERE id = 9", {(None, None, "change 9")}),
    "a deleted middle version": ("DELETE FROM versions WHERE version = 2", {("gas", 2, "version")}),
    "a deleted last version": ("DELETE FROM versions WHERE version = 4", {("gas", 4, "version")}),
    "a pointer to the wrong version": ("UPDATE tariffs SET last_hash = 'x'", {("gas", None, "last_hash")}),
}


@pytest.mark.slow
@pytest.mark.parametrize(("statement", "expected"), CASES.values(), ids=CASES)
def test_the_audit_names(any_office, statement, expected):
    assert named(any_office.price_gas()) == set()

    alter(any_office, statement)

    assert expected <= named(any_office)


def test_a_price_is_recomputed_so_mended_hashes_do_not_hide_it(office):
    alter(office.price_gas(), CASES["a price"][0])
    mend_hashes(office)

    assert ("gas", 2, "prices/arbeitspreis.1/net") in named(office)


def test_a_last_version_removed_with_its_event_is_found_by_the_timeline(office):
    remove_last_version(office.price_gas())

    assert [str(f) for f in audit_ledger(office.ledger).failures] == [
        "gas, version: the sheet of 2012-01-01 is missing from the ledger"
    ]


def test_only_the_seal_finds_a_last_version_removed_without_a_trace(office):
    seal = seal_ledger(office.price_gas().ledger)
    remove_last_version(office)
    alter(
        office,
        "UPDATE tariffs SET state = 'current', next_on = '2012-01-01', due_on = '2012-01-01', reason = NULL",
    )

    assert (named(office), named(office, seal=seal)) == (set(), {(None, None, "seal")})


def test_only_the_seal_finds_a_tariff_removed_without_a_trace(office):
    office.price_gas().add(GAS.replace("id: gas", "id: other"))
    office.reprice("2012-01-01")
    seal = seal_ledger(office.ledger)
    alter(
        office,
        *(
            f"DELETE FROM {table} WHERE tariff = 'other'"
            for table in ("versions", "definitions", "dependencies")
        ),
        "DELETE FROM events WHERE subject = 'other'",
        "DELETE FROM tariffs WHERE id = 'other'",
        "DELETE FROM changes WHERE id = 11",
    )

    assert (named(office), named(office, seal=seal)) == (set(), {(None, None, "seal")})


def test_a_seal_holds_while_the_ledger_grows_and_fails_after_a_rewrite(any_office):
    seal = seal_ledger(any_office.price_gas().ledger)
    any_office.observe("hel", {"2011-04": "70.00"}, correct="revised")
    any_office.reprice("2012-01-01")
    assert named(any_office, seal=seal) == set()

    alter(any_office, "UPDATE versions SET published_on = '2011-04-01' WHERE version = 1")
    mend_hashes(any_office)

    assert (None, None, "seal") in named(any_office, seal=seal)


@pytest.mark.parametrize("seal", ["", "tw1-7-4-abc"])
def test_a_mangled_seal_is_refused_and_never_passes(office, seal):
    with pytest.raises(Refused, match="is no seal"):
        audit_ledger(office.ledger, seal=seal)


def test_a_correction_that_was_never_restated_is_found(office, monkeypatch):
    office.price_gas()
    monkeypatch.setattr(observations, marks.mark_series.__name__, lambda *_, **__: None)
    office.observe("hel", {"2011-11": "80.00"}, correct="revised")

    assert named(office) == {("gas", 4, "content")}


def test_a_correction_that_is_still_to_be_run_is_no_failure(office):
    office.price_gas().observe("hel", {"2011-11": "80.00"}, correct="revised")

    report = audit_ledger(office.ledger)

    assert (report.checked, report.under_review, report.failures) == (4, 1, [])


def test_a_tariff_and_a_date_range_narrow_the_audit(office):
    office.add(GAS.replace("id: gas", "id: other"))
    office.price_gas()

    assert audit_ledger(office.ledger, "other", Range(date(2011, 7, 1), date(2011, 10, 1))).checked == 2
