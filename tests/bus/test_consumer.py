"""FastStream's defaults lose messages without a word. Each test here is one of the ways."""

import asyncio
import json
import logging

import pytest
from pydantic import BaseModel
from redis.exceptions import RedisError

from tarifwerk.bus.consumer import ATTEMPTS, Consumer
from tarifwerk.bus.groups import Group, ensure_group, group_of
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.dead_letters import read_dead_letters
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD
from tests.bus.tasks import running, until

STREAM, GROUP = "notes", "readers"


class Note(BaseModel):
    id: str


class Reader:
    def __init__(self, bus, office, failure=lambda id: None):
        self.bus, self.batches, self._failure = bus, [], failure
        self.serve = Consumer(bus, office.ledger, STREAM, GROUP, Note, self.handle).serve

    async def handle(self, notes):
        for note in notes:
            if error := self._failure(note.id):
                raise error
        self.batches.append([note.id for note in notes])

    async def has_finished(self):
        return await group_of(self.bus, STREAM, GROUP) == Group(STREAM, GROUP, lag=0, pending=0)

    async def read_all(self, at_once=100):
        async with running(self.serve(at_once=at_once)):
            await until(self.has_finished)
        return self.batches


async def send(bus, ids):
    for id in ids:
        await bus.publish(STREAM, json.dumps({"id": id}))


async def abandoned(bus, ids):
    """Returns the entries' ids. They were read long ago, by a consumer that is dead."""
    await ensure_group(bus, STREAM, GROUP)
    await send(bus, ids)
    [(_, entries)] = await bus.redis.xreadgroup(GROUP, "dead", {STREAM: ">"})
    return await grow_old(bus, [entry for entry, _ in entries])


async def grow_old(bus, entries):
    return await bus.redis.xclaim(STREAM, GROUP, "dead", 0, entries, idle=60_000, justid=True)


def dead_letters(office):
    with office.ledger.read() as connection:
        return read_dead_letters(connection)


async def test_an_entry_is_bare_json_that_any_client_reads(any_bus):
    await any_bus.publish(STREAM, '{"id": "Böhmetal"}')

    [(_, fields)] = await any_bus.redis.xrange(STREAM)
    assert fields == {DATA_FIELD.encode(): '{"id": "Böhmetal"}'.encode()}


async def test_a_new_group_gets_the_earlier_entries_in_batches_of_the_size_asked(any_bus, office):
    await send(any_bus, "abcde")

    assert await Reader(any_bus, office).read_all(at_once=2) == [["a", "b"], ["c", "d"], ["e"]]


async def test_a_restarted_consumer_goes_on_where_the_group_was(bus, office):
    await send(bus, "ab")
    await Reader(bus, office).read_all()
    await send(bus, "c")

    assert await Reader(bus, office).read_all() == [["c"]]


async def test_what_a_dead_consumer_held_is_claimed_as_a_batch(any_bus, office):
    await abandoned(any_bus, "abc")

    assert await Reader(any_bus, office).read_all() == [["a", "b", "c"]]


async def test_a_pending_entry_that_was_deleted_stops_nothing(any_bus, office):
    first, _ = await abandoned(any_bus, "ab")
    await any_bus.redis.xdel(STREAM, first)

    assert await Reader(any_bus, office).read_all() == [["b"]]


@pytest.mark.slow
@pytest.mark.parametrize(
    "fields",
    [{DATA_FIELD: b"\xff\xfe\0"}, {b"\xff": b"\xfe"}, {DATA_FIELD: "{"}, {DATA_FIELD: '{"id": []}'}],
    ids=["not UTF-8", "no data field", "not JSON", "another shape"],
)
async def test_an_unreadable_entry_is_set_aside_with_an_alert_and_its_batch_goes_on(bus, office, fields):
    await send(bus, "a")
    await bus.redis.xadd(STREAM, fields)
    await send(bus, "b")

    assert await Reader(bus, office).read_all() == [["a"], ["b"]]
    [letter], [alert] = dead_letters(office), office.events(ALERTS)
    assert letter.error.startswith("no Note event")
    assert alert["data"]["message"] == f"message {letter.id} was set aside: {letter.error}"


@pytest.mark.slow
async def test_a_message_that_keeps_failing_is_set_aside_after_a_few_tries(bus, office, caplog):
    tries = []
    await send(bus, ["poison", "a"])
    reader = Reader(bus, office, lambda id: id == "poison" and (tries.append(id) or KeyError("a bug")))

    assert await reader.read_all(at_once=1) == [["a"]]
    assert len(tries) == ATTEMPTS
    assert [(letter.body, letter.error) for letter in dead_letters(office)] == [
        (b'{"id": "poison"}', "failed 3 times: KeyError('a bug')")
    ]
    assert [record.event_id for record in caplog.records if record.levelno == logging.ERROR] == ["poison"]


async def test_a_message_that_fails_once_is_not_set_aside(bus, office):
    failures = [KeyError("once")]
    await send(bus, "a")

    assert await Reader(bus, office, lambda _: failures and failures.pop()).read_all() == [["a"]]
    assert dead_letters(office) == []


async def test_an_outage_blames_no_message_and_leaves_the_rest_unread(bus, office):
    await send(bus, "abc")

    with pytest.raises(Unavailable, match="no ledger"):
        await Reader(bus, office, lambda _: Unavailable("no ledger")).serve(at_once=1)

    assert await group_of(bus, STREAM, GROUP) == Group(STREAM, GROUP, lag=2, pending=1)
    assert dead_letters(office) == []
    await grow_old(bus, [(await bus.redis.xpending(STREAM, GROUP))["min"]])
    assert sorted(await Reader(bus, office).read_all(at_once=1)) == [["a"], ["b"], ["c"]]


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [("FLUSHALL",), ("DEL", STREAM), ("XGROUP", "DESTROY", STREAM, GROUP), ("SET", STREAM, "no stream")],
    ids=lambda command: command[0],
)
async def test_a_consumer_that_cannot_read_any_more_says_so(bus, office, command):
    reader = Reader(bus, office)
    await send(bus, "a")
    async with running(reader.serve(at_once=1)) as serving:
        await until(reader.has_finished)
        await bus.redis.execute_command(*command)
        await until(serving.done)

    assert isinstance(serving.exception(), Unavailable | RedisError)


@pytest.mark.parametrize("is_claimed", [False, True], ids=["read", "claimed"])
async def test_a_consumer_that_is_stopped_finishes_the_message_in_hand(bus, office, is_claimed):
    begun, go_on = asyncio.Event(), asyncio.Event()

    async def handle(_):
        begun.set()
        await go_on.wait()

    await (abandoned if is_claimed else send)(bus, "a")
    async with running(Consumer(bus, office.ledger, STREAM, GROUP, Note, handle).serve(at_once=1)):
        await until(begun.is_set)
        asyncio.get_running_loop().call_later(0.1, go_on.set)

    assert await group_of(bus, STREAM, GROUP) == Group(STREAM, GROUP, lag=0, pending=0)
