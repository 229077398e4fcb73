import os
import re
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

from tarifwerk.ledger.opening import open_ledger
from tarifwerk.web.app import create_app
from tests.compatibility import surface
from tests.compatibility.sample_ledger import CONTRACTS, FAMILY, FUTURE, restore
from tests.support.office import GAS, HEL, csv

HERE = Path(__file__).parent
SURFACES = [HERE / "surface.txt", *sorted(HERE.glob("release-*/surface.txt"))]
# In this order, on the first release's ledger, each with its exit status.
LINES = {
    "status": 3,
    "show gas --on 2011-10-01": 0,
    "history gas": 0,
    "history supply": 0,
    "diff gas 1 2": 0,
    "explain gas --on 2011-10-01": 0,
    "explain supply --on 2011-07-01": 0,
    "quote network --on 2011-10-01 --kwh 5000": 0,
    "simulate gas --assume hel=70 --until 2012-01-01 --kwh 1000": 0,
    "series": 0,
    "series hel": 0,
    "audit": 0,
    "audit --seal tw1-1-1-" + "0" * 64: 1,
    "audit seal": 0,
    "audit export gas -o gas.json": 0,
    "init new": 0,
    "check gas.yaml": 0,
    "import hel.csv --list": 0,
    "import hel.csv --series hel": 3,
    "series set x 2011 1": 0,
    "series withdraw x 2011 --reason why": 0,
    "add gas.yaml --correct why": 0,
    "approve gas": 3,
    "waive gas --on 2011-04-01 --price grundpreis=39 --reason why": 0,
    "withdraw supply --valid-from 2011-07-01 --reason why": 0,
    "fetch": 0,
    "sources": 0,
    "run --once --today 2012-01-01": 3,
    "replay --to mine": 0,
    "bus": 0,
    "bus url": 0,
    "tokens create other": 0,
    "tokens": 0,
    "tokens revoke other": 0,
    "subscriptions": 0,
    "subscriptions add http://127.0.0.1:9/other": 0,
    "subscriptions deliveries": 0,
    "dead-letters": 0,
    "ledger": 0,
    "ledger backup copy.db": 0,
    "add future.yaml": 0,
    "add nord.yaml --table nord.csv": 0,
    "policy four-eyes off --reason why": 0,
    "preview --family nord --on 2011-10-01": 0,
    "release future --on 2190-01-01 --reason why": 0,
    "approve --family nord": 3,
    "cost network --from 2011-02-01 --until 2011-12-31 --kwh 5000 --against 2190-01-01": 0,
    "cost --customers customers.csv": 0,
    "ledger rebuild": 0,
    "sender": 0,
}


def printed(tarifwerk, folder):
    tarifwerk.write("gas.yaml", GAS + "approval: always\n")
    tarifwerk.write("hel.csv", csv(HEL))
    tarifwerk.write("nord.yaml", FAMILY)
    tarifwerk.write("nord.csv", CONTRACTS)
    tarifwerk.write("future.yaml", FUTURE)
    tarifwerk.write("customers.csv", "tariff;from;until;kwh\nnetwork;01.02.2011;31.12.2011;5000\n")
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    (folder / "drop").mkdir()
    tarifwerk.write("drop/y.csv", csv(HEL))
    os.utime(folder / "drop" / "y.csv", (0, 0))
    tarifwerk.write("data/sources.toml", f"[series.y]\nfolder = '{folder / 'drop'}'\n")
    for line, status in LINES.items():
        yield from surface.shape(f"`{line.partition(' tw1-')[0]}` ", tarifwerk.json(line, status))


def served(folder):
    with closing(open_ledger(f"sqlite:///{folder}/data/ledger.db")) as ledger:
        app = create_app(ledger, SimpleNamespace(bus=None), host="127.0.0.1")
        yield from surface.routes(app.openapi())
        metrics = TestClient(app, base_url="http://127.0.0.1").get("/metrics").text
        yield from (f"metric {name}" for name in re.findall(r"# TYPE (\w+)", metrics))


@pytest.mark.slow
def test_all_that_was_released_is_still_there_and_demands_no_more(tarifwerk, tmp_path):
    restore(HERE / "release-1", tmp_path / "data" / "ledger.db")
    current = {
        *surface.commands(),
        *surface.formats(),
        *surface.python(),
        *served(tmp_path),
        *printed(tarifwerk, tmp_path),
    }

    for file in SURFACES:
        released = set(file.read_text(encoding="utf-8").splitlines())
        assert released
        assert surface.breaks(released, current) == []

    if number := os.environ.get("RELEASE"):
        with (HERE / f"release-{number}" / "surface.txt").open("x", encoding="utf-8") as new:
            new.writelines(f"{line}\n" for line in surface.shortest(current))


def test_a_removal_a_new_type_and_a_new_demand_are_breaks_and_an_addition_is_none():
    released = {"show", "show --on", "show/net: str", "show requires id"}
    current = {"show", "show/net: float", "show requires --day", "show --day", "new", "new requires x"}

    assert surface.breaks(released, current) == [
        "gone: show --on",
        "gone: show/net: str",
        "new demand: show requires --day",
    ]
