"""What the audit says of itself."""

import pytest

from tests.audit.forging import alter


def test_success_says_what_was_checked_and_names_the_seal(office, tarifwerk):
    office.price_gas()
    seal = tarifwerk("audit seal").out.strip()

    assert "only a seal shows (none was given)" in tarifwerk("audit").out
    told = tarifwerk(f"audit --seal {seal}").out
    assert f"the seal {seal} covers" in told
    assert "Checked: these versions" in told
    assert "Not checked: that index values and definitions match their sources" in told


def test_an_empty_selection_is_not_called_proved(office, tarifwerk):
    office.price_gas()

    told = tarifwerk("audit --from 2030-01-01").out
    assert ("nothing is proved" in told, "holds" in told) == (True, False)
    assert [tarifwerk.json(line)["proved"] for line in ("audit", "audit --from 2030-01-01")] == [True, False]


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (
            "UPDATE versions SET valid_from = 'x' WHERE version = 2",
            "versions.valid_from: cannot be read in the row 2",
        ),
        ("UPDATE versions SET content = CAST(x'ff' AS TEXT) WHERE version = 2", "gas, tariff: is damaged"),
        ("UPDATE tariffs SET next_on = '2012-02-30'", "tariffs.next_on: cannot be read in the row gas"),
        (
            "UPDATE observations SET value = 'x' WHERE period = '2011-04'",
            "observations/hel is not as recorded",
        ),
        ("DELETE FROM alembic_version", "names no schema"),
    ],
)
def test_a_damaged_row_is_named_with_what_to_do(office, tarifwerk, edit, says):
    alter(office.price_gas(), edit)

    told = tarifwerk("audit", 1).text
    assert says in told
    assert "Next: `tarifwerk ledger re" in told
