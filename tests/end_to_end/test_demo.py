import os

import pytest


@pytest.mark.slow
def test_the_demo_reprices_the_sheets_and_keeps_out_of_the_users_ledger(tarifwerk, tmp_path):
    os.environ["TARIFWERK_LEDGER_URL"] = f"sqlite:///{tmp_path}/own.db"

    told = " ".join(tarifwerk("demo").out.split())

    assert "2014-01-01 bocholt v12 Arbeitspreis 7.62 -> 7.68 ct/kWh" in told
    assert "bogenstrasse v1 Arbeitspreis 365.20 EUR/MWh, Grundpreis 40.74 EUR/month" in told
    assert "2026-02-01 example-supply v3 Arbeitspreis 9.22 -> 9.32" in told
    assert "2026-01-01 example-heat-001 v2 Arbeitspreis 9.50 -> 10.07" in told
    assert "2026-01-01 example-heat-002 v2 Arbeitspreis 11.20 ct/kWh" in told
    assert "Recomputed 27 versions of 7 tariffs: every figure and hash holds" in told
    assert [path.name for path in tmp_path.iterdir()] == ["tarifwerk-demo"]
    assert tarifwerk.json("series egix --data tarifwerk-demo")["changes"][0]["source"] == "invented example"
    assert "0.39602" in tarifwerk("explain bogenstrasse --on 2022-10-01 --data tarifwerk-demo").out


def test_the_demo_deletes_no_folder_but_its_own(tarifwerk, tmp_path):
    tarifwerk.write("mine.txt", "keep")

    assert "not the demo's" in tarifwerk("demo --folder .", 1).err
    assert (tmp_path / "mine.txt").exists()
