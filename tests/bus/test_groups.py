import asyncio

from tarifwerk.bus.groups import Group, ensure_group, group_of, is_busy, trim

STREAM = "notes"


async def stream_of(bus, length):
    async with bus.redis.pipeline() as pipeline:
        for number in range(1, length + 1):
            pipeline.xadd(STREAM, {"number": number}, id=f"{number}-0")
        await pipeline.execute()


async def read(bus, group, count, *, leaving=()):
    await ensure_group(bus, STREAM, group)
    [(_, entries)] = await bus.redis.xreadgroup(group, "one", {STREAM: ">"}, count=count)
    await bus.redis.xack(
        STREAM, group, *(id for id, fields in entries if int(fields[b"number"]) not in leaving)
    )


async def oldest_after_trimming(bus, keep=100):
    await trim(bus, STREAM, keep)
    [(_, fields)] = await bus.redis.xrange(STREAM, count=1)
    return int(fields[b"number"])


async def test_a_stream_is_trimmed_only_below_what_every_group_has_acknowledged(any_bus):
    """Redis trims in blocks of 100 entries."""
    await stream_of(any_bus, 1000)
    await read(any_bus, "quick", 1000)
    await read(any_bus, "slow", 550, leaving={300})
    await ensure_group(any_bus, STREAM, "abandoned")
    assert await oldest_after_trimming(any_bus) == 1

    await any_bus.redis.xgroup_destroy(STREAM, "abandoned")
    assert await oldest_after_trimming(any_bus) == 201

    await any_bus.redis.xack(STREAM, "slow", "300-0")
    assert await oldest_after_trimming(any_bus) == 501

    await read(any_bus, "slow", 450)
    assert await oldest_after_trimming(any_bus) == 901


async def test_a_stream_without_groups_keeps_its_length(any_bus):
    await stream_of(any_bus, 1000)

    assert await oldest_after_trimming(any_bus, keep=250) == 701


async def test_a_group_whose_unread_entries_were_removed_by_hand_is_not_busy_for_ever(any_bus):
    await stream_of(any_bus, 10)
    await read(any_bus, "readers", 2)
    await any_bus.redis.xtrim(STREAM, maxlen=3, approximate=False)
    assert await is_busy(any_bus, STREAM, "readers", patience_ms=0)

    await read(any_bus, "readers", 10)

    assert await group_of(any_bus, STREAM, "readers") == Group(STREAM, "readers", lag=0, pending=0)


async def test_the_lag_is_counted_where_redis_cannot_tell_it(any_bus):
    await stream_of(any_bus, 10)
    await read(any_bus, "readers", 2)
    await any_bus.redis.xdel(STREAM, "5-0")

    assert (await group_of(any_bus, STREAM, "readers")).lag == 7


async def test_an_entry_in_hand_counts_as_work_only_for_a_while(bus):
    await stream_of(bus, 2)
    await read(bus, "readers", 2, leaving={1})
    await asyncio.sleep(0.02)

    assert await is_busy(bus, STREAM, "readers", patience_ms=3_600_000)
    assert not await is_busy(bus, STREAM, "readers", patience_ms=10)
