import asyncio
import json
from dataclasses import replace

import pytest

from tarifwerk.bus import relay as relaying
from tarifwerk.bus.groups import ensure_group, groups_of
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.server import visit
from tarifwerk.ledger.outbox import PAGE, alert, append_events
from tarifwerk.ledger.tables import events
from tarifwerk.settings import Settings
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD, PRICE_CHANGES


def raise_alerts(office, count):
    raised = [alert(office.ledger.source, "tarifwerk.tariff.held.v1", "gas", str(n)) for n in range(count)]
    with office.ledger.write() as connection:
        append_events(connection, raised)


async def on(bus, stream):
    return [json.loads(fields[DATA_FIELD.encode()]) for _, fields in await bus.redis.xrange(stream)]


async def test_relays_that_race_publish_each_event_once_and_in_order(any_bus, office):
    office.price_gas()
    raise_alerts(office, 2 * PAGE + 1)

    await asyncio.gather(*(Relay(office.ledger, any_bus).flush() for _ in range(3)))

    assert await on(any_bus, PRICE_CHANGES) == office.events()
    assert await on(any_bus, ALERTS) == office.events(ALERTS)


@pytest.mark.parametrize("is_made_anew", [False, True], ids=["gone", "made anew by a subscriber"])
async def test_a_deleted_stream_is_filled_again(any_bus, office, is_made_anew):
    await Relay(office.price_gas().ledger, any_bus).flush()
    await any_bus.redis.delete(PRICE_CHANGES)
    if is_made_anew:
        await ensure_group(any_bus, PRICE_CHANGES, "billing")

    await Relay(office.ledger, any_bus).flush()

    assert await on(any_bus, PRICE_CHANGES) == office.events()


async def test_new_events_do_not_hide_that_their_stream_was_deleted(any_bus, office, monkeypatch):
    monkeypatch.setattr(relaying, "_UPKEEP_SECONDS", 3600)
    relay = Relay(office.ledger, any_bus)
    raise_alerts(office, 2)
    await relay.flush()
    await any_bus.redis.delete(ALERTS)

    raise_alerts(office, 3)
    await relay.flush()

    assert await on(any_bus, ALERTS) == office.events(ALERTS)


async def test_a_trimmed_stream_is_not_taken_for_a_lost_one(any_bus, office):
    raise_alerts(office, 5)
    await Relay(office.ledger, any_bus).flush()
    await any_bus.redis.xtrim(ALERTS, maxlen=0, approximate=False)

    await Relay(office.ledger, any_bus).flush()

    assert await on(any_bus, ALERTS) == []


async def test_another_event_under_the_last_id_shows_a_restored_ledger(bus, office):
    raise_alerts(office, 1)
    await Relay(office.ledger, bus).flush()
    with office.ledger.write() as connection:
        connection.execute(events.update().values(payload='{"after": "the restore"}'))

    await Relay(office.ledger, bus).flush()

    _, published_again, told = await on(bus, ALERTS)
    assert published_again == {"after": "the restore"}
    assert "ledger record-restore" in told["data"]["message"]


@pytest.mark.parametrize("what", ["everything", "the stream"])
async def test_a_subscriber_that_is_away_while_the_bus_is_refilled_misses_nothing(any_bus, office, what):
    bus = replace(any_bus, settings=any_bus.settings.model_copy(update={"stream_length": 10}))
    await bus.redis.xgroup_create(ALERTS, b"billing-\xff", "0", mkstream=True)
    raise_alerts(office, 500)
    await Relay(office.ledger, bus).flush()
    await (bus.redis.flushdb() if what == "everything" else bus.redis.delete(ALERTS))

    for _ in ("refill", "trim"):
        await Relay(office.ledger, bus).flush()

    [(_, entries)] = await bus.redis.xreadgroup(b"billing-\xff", "back", {ALERTS: ">"})
    assert len(entries) == 500


async def test_a_group_that_was_removed_on_purpose_does_not_come_back(bus, office):
    await ensure_group(bus, ALERTS, "abandoned")
    raise_alerts(office, 1)
    await Relay(office.ledger, bus).flush()
    await bus.redis.xgroup_destroy(ALERTS, "abandoned")
    await Relay(office.ledger, bus).flush()

    await bus.redis.flushdb()
    await Relay(office.ledger, bus).flush()

    assert await groups_of(bus, ALERTS) == []


async def test_the_groups_follow_the_ledger_to_another_bus(bus, office, tmp_path):
    await ensure_group(bus, ALERTS, "billing")
    raise_alerts(office, 1)
    await Relay(office.ledger, bus).flush()

    async with visit(Settings(data=tmp_path / "moved")) as other:
        await Relay(office.ledger, other).flush()
        assert [(group.name, group.lag) for group in await groups_of(other, ALERTS)] == [("billing", 1)]


async def test_a_bus_that_falls_back_to_before_a_group_gets_it_again(bus, office):
    raise_alerts(office, 1)
    await Relay(office.ledger, bus).flush()
    snapshot = {key: await bus.redis.dump(key) for key in await bus.redis.keys()}
    await ensure_group(bus, ALERTS, "billing")
    await Relay(office.ledger, bus).flush()
    for key, value in snapshot.items():
        await bus.redis.restore(key, 0, value, replace=True)

    await Relay(office.ledger, bus).flush()

    assert [(group.name, group.lag) for group in await groups_of(bus, ALERTS)] == [("billing", 1)]


async def test_remove_group_holds_though_no_service_saw_it(bus, office, tarifwerk):
    await ensure_group(bus, ALERTS, "abandoned")
    await Relay(office.ledger, bus).flush()

    await asyncio.to_thread(tarifwerk, f"bus remove-group {ALERTS} abandoned")
    await bus.redis.flushdb()
    await Relay(office.ledger, bus).flush()

    assert await groups_of(bus, ALERTS) == []
