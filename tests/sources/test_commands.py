import signal

import pytest

from tests.sources.publisher import TOKEN, Reply, status, table
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, HEL, csv


@pytest.mark.slow
def test_a_value_appears_at_the_source_and_a_price_event_follows(sources, publisher, tarifwerk):
    def prices():
        sheets = (event["data"] for event in sources.office.events())
        return {sheet["valid_from"]: sheet["prices"]["arbeitspreis.1"]["net"] for sheet in sheets}

    sources.office.add(GAS)
    sources.configure('genesis = "61241-0101"', 'every = "1s"')
    publisher.reply = table(HEL | {"2011-11": "..."})
    serve = tarifwerk.start(f"serve scheduler repricer --port {free_port()}", TARIFWERK_LOG_LEVEL="DEBUG")
    eventually(lambda: "2011-10-01" in prices())
    publisher.reply = status(-1, f"Fehler bei {TOKEN}")
    eventually(lambda: sources.alerts("failed"))
    assert "2012-01-01" not in prices()

    publisher.reply = table(HEL)
    assert eventually(lambda: prices().get("2012-01-01")) == "7.67"

    serve.send_signal(signal.SIGTERM)
    assert serve.wait(60) == 0
    assert "Fehler bei ***" in serve.log.read_text(encoding="utf-8")
    assert TOKEN not in serve.log.read_text(encoding="utf-8") + sources.whole_ledger()


def test_run_once_fetches_what_is_due_before_it_prices(sources, tarifwerk):
    sources.office.add(GAS)
    sources.configure('folder = "inbox"').drop("hel.csv", csv(HEL))
    tarifwerk("run --once --today 2012-01-01")
    assert sources.office.timeline()["2012-01-01"] == "7.67"


def test_fetch_exits_0_when_done_3_while_a_decision_waits_and_1_on_a_failure(sources, publisher, tarifwerk):
    sources.configure(f'url = "{publisher.url}/a.csv"', "[series.egix]", 'folder = "inbox"')
    publisher.reply = Reply(csv(HEL))
    assert "a.csv): recorded 12 new values (2010-12 to 2011-11)" in tarifwerk("fetch").out

    publisher.reply = Reply(csv(HEL | {"2011-05": "-65.58", "2011-12": "72.00"}))
    [found] = tarifwerk.json("fetch hel", 3)["sources"]
    assert found["new"] == {"2011-12": "72.00"}
    assert [(d["recorded"], d["offered"]) for d in found["disputes"]] == [("65.85", "-65.58")]
    assert "sources accept hel 2011-05 -65.58 --reason" in tarifwerk("sources", 3).err
    tarifwerk("fetch egix")

    publisher.reply = Reply(status=500)
    assert "hel failed: " in tarifwerk("fetch", 1).err
    assert tarifwerk.json("sources dismiss hel 2011-05 -65.58 --reason wrong")["dismissed"] == {
        "2011-05": "-65.58"
    }
    listed = tarifwerk.json("sources", 3)
    assert ([bool(source["error"]) for source in listed["sources"]], listed["disputes"]) == (
        [False, True],
        [],
    )


def test_the_commands_say_what_is_missing(sources, tarifwerk):
    assert "No source is configured" in tarifwerk("fetch", 1).err
    assert "No source is configured" in tarifwerk("sources").out
    sources.configure('folder = "inbox"')
    assert "not fetched yet" in tarifwerk("sources").out
    assert "has no [series.egix]" in tarifwerk("fetch egix", 1).err
    assert "no value of hel waits" in tarifwerk("sources accept hel --all --reason why", 1).err
    tarifwerk("sources accept hel 2011-05 --reason why", 2)
    tarifwerk("sources accept hel --reason why", 2)


def test_a_mistake_in_one_source_shows_and_the_others_are_fetched(sources, tarifwerk):
    sources.configure('folder = "inbox"', "[series.egix]", 'foldr = "x"').drop("a.csv", csv(HEL))
    assert "[series.egix]: give exactly one" in tarifwerk("sources", 3).out
    assert "[series.egix]: give exactly one" in tarifwerk("fetch", 1).err
    assert sources.values() == HEL
