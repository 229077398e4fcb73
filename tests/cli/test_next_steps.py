import pytest

from tests.support.office import GAS

HELD = GAS + "approval: 1%\n"


def test_a_day_outside_the_tariff_suggests_the_nearest_one_inside(office, tarifwerk):
    office.price_gas(GAS + "valid_until: 2011-12-31\n")
    assert "such as --on 2011-12-31" in tarifwerk("show gas", 1).err
    assert "such as --on 2011-04-01" in tarifwerk("quote gas --kwh 1 --on 2010-01-01", 1).err
    tarifwerk("show gas --on 2011-12-31")


def test_status_of_one_tariff_waits_only_if_that_tariff_does(office, tarifwerk):
    office.price_gas().add(GAS.replace("id: gas", "id: old") + "valid_until: 2011-06-30\n")
    office.reprice("2026-01-01")
    assert "gas" not in tarifwerk("status old").out.split()
    assert "Next: `tarifwerk import FILE --series hel`" in tarifwerk("status gas", 3).out
    assert [one["tariff"] for one in tarifwerk.json("status gas", 3)["tariffs"]] == ["gas"]
    assert "did you mean gas?" in tarifwerk("status gass", 1).err


@pytest.mark.slow
def test_held_and_rejected_sheets_name_their_command(office, tarifwerk):
    office.price_gas(HELD)
    assert "Next: `tarifwerk approve gas`" in tarifwerk("show gas --on 2011-07-01", 1).err
    tarifwerk(f"reject gas --figures {tarifwerk.json('approve gas', 3)['figures']} --reason steep")
    office.reprice("2026-01-01")
    assert "`tarifwerk waive gas --on 2011-07-01 --max-increase PERCENT`" in tarifwerk("status", 3).out
    tarifwerk("waive gas --on 2011-07-01 --max-increase 1%", 3)


def test_a_tariff_that_its_own_file_blocks_is_to_be_corrected(office, tarifwerk):
    office.add(
        "format: 1\nid: t\nname: T\nkind: gas\nvalid_from: 2024-01-01\nadjusts: yearly\n"
        "constants: {z: 0}\ncomponents: {p: {unit: ct/kWh, formula: 1 / z}}\n"
    )
    office.reprice("2024-01-01")
    assert "by zero. Next: `tarifwerk add FILE --correct REASON`" in tarifwerk("status", 3).out


@pytest.mark.parametrize(
    ("typed", "name"),
    [("goldbach", "goldbach-hoesbach"), ("Bogenstraße", "bogenstrasse"), ("Böhmetal", "boehmetal")],
)
def test_init_takes_a_name_that_is_clear(tarifwerk, tmp_path, typed, name):
    tarifwerk(f"init {tmp_path} --from {typed}")
    assert f"id: {name}" in (tmp_path / f"{name}.yaml").read_text()
    assert "it has bocholt" in tarifwerk(f"init {tmp_path} --from bo", 1).err
