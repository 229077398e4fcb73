"""Prometheus's own tool judges the shipped rules on what /metrics really answers."""

import asyncio
import os
import re
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import httpx
import pytest
import yaml
from prometheus_client.parser import text_string_to_metric_families

from tarifwerk.bus.groups import ensure_group
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.settings import Settings
from tarifwerk.web.server import http_server
from tarifwerk_contracts import PRICE_CHANGES
from tests.operations.troubles import cause_every_trouble
from tests.support.office import GAS

ROOT = Path(__file__).parents[2]
RULES = ROOT / "monitoring" / "alerts.yml"
ALERTS = {rule["alert"] for rule in yaml.safe_load(RULES.read_text())["groups"][0]["rules"]}
MINUTES = 300


def series(before, after):
    """A scrape each minute: the first gives `before`, and all others `after`."""
    return [
        {"series": name, "values": _values(name, before.get(name), after.get(name))}
        for name in before | after
    ]


def _values(name, first, rest):
    """Ages go on rising."""
    step = 60 if rest and "_seconds" in name else 0
    return f"{'_' if first is None else first} " + ("stale" if rest is None else f"{rest}+{step}x{MINUTES}")


def assert_fire(tmp_path, before, after, expected, minute=MINUTES):
    firing = [{"labels": f'{{alertname="{name}"}}', "value": 1} for name in sorted(expected)]
    query = 'group by (alertname) (ALERTS{alertstate="firing"})'
    case = {
        "interval": "1m",
        "input_series": series(before, after),
        "promql_expr_test": [{"expr": query, "eval_time": f"{minute}m", "exp_samples": firing}],
    }
    (file := tmp_path / "case.yml").write_text(yaml.safe_dump({"rule_files": [str(RULES)], "tests": [case]}))
    result = subprocess.run(["promtool", "test", "rules", file], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


async def scrape(client, **headers):
    found = {'up{job="tarifwerk",instance="a"}': 1}
    for family in text_string_to_metric_families((await client.get("/metrics", headers=headers)).text):
        for sample in family.samples:
            labels = "".join(f',{name}="{value}"' for name, value in sample.labels.items())
            found[f'{sample.name}{{job="tarifwerk",instance="a"{labels}}}'] = sample.value
    return found


async def scrapes(office, tmp_path, monkeypatch):
    """Of a good day, of a bad one, and without ledger and bus."""
    with closing(Supervisor(office.ledger, Settings(data=tmp_path / "data"))) as supervisor:
        async with (
            http_server(office.ledger, supervisor, "127.0.0.1", 0, only_probes=True) as url,
            httpx.AsyncClient(base_url=url, timeout=60) as client,
            supervisor.connected() as bus,
        ):
            supervisor.bus = bus
            office.price_gas(GAS.replace("adjusts:", "valid_until: 2012-03-31\nadjusts:")).reprice(
                "2013-01-01"
            )
            await Relay(office.ledger, bus).flush()
            good = await scrape(client)
            await ensure_group(bus, PRICE_CHANGES, "archive")
            await asyncio.to_thread(cause_every_trouble, office, tmp_path / "data")
            bad = await scrape(client, forwarded="for=192.0.2.1")
            with closing(Ledger(sqlite_url(tmp_path / "gone" / "x.db"))) as gone:
                monkeypatch.setattr(office.ledger, "read", gone.read)
                supervisor.bus = None
                return good, bad, await scrape(client)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("promtool"), reason="promtool is not installed")
def test_every_rule_fires_on_its_trouble_and_none_on_a_good_day(any_office, tmp_path, monkeypatch):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    monkeypatch.setattr("tarifwerk.web.metrics.PATIENCE_SECONDS", 60)
    monkeypatch.setattr("tarifwerk.operations.group_health._PATIENCE_SECONDS", 60)
    good, bad, cut_off = asyncio.run(scrapes(any_office, tmp_path, monkeypatch))
    outages = {"TarifwerkLedgerDown", "TarifwerkBusDown"}
    at_once = {"TarifwerkOpenToProxy", "TarifwerkRestoreUnconfirmed"}
    patient = {
        f"Tarifwerk{name}" for name in ("DecisionWaits", "EventsUndelivered", "GroupLags", "SourceFails")
    }
    lasting = ALERTS - outages - {"TarifwerkProcessDown", "TarifwerkPublishedLate"}

    assert_fire(tmp_path, good, good, set())
    assert_fire(tmp_path, good, bad, at_once, minute=4)
    assert_fire(tmp_path, good, bad, lasting - patient | {"TarifwerkPublishedLate"}, minute=60)
    assert_fire(tmp_path, good, bad, lasting)
    assert_fire(tmp_path, good, cut_off, outages | {"TarifwerkOpenToProxy"})
    assert_fire(tmp_path, good, {'up{job="tarifwerk",instance="a"}': 0}, {"TarifwerkProcessDown"})


def test_the_manual_says_what_to_do_for_each_alert():
    section = (
        (ROOT / "docs" / "operations.md").read_text().partition("| Alert `Tarifwerk…`")[2].split("\n\n")[0]
    )
    assert {f"Tarifwerk{name}" for name in re.findall(r"(?m)^\| `(\w+)` \|", section)} == ALERTS
