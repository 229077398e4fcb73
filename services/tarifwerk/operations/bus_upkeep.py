"""What an operator does on the bus: groups, dead letters and replays."""

from collections.abc import Iterable
from contextlib import closing

from tarifwerk.bus.group_keeper import GroupKeeper
from tarifwerk.bus.groups import Group, group_of, groups_of
from tarifwerk.bus.server import bus_of, visit
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.dead_letters import take_dead_letter
from tarifwerk.ledger.outbox import StoredEvent
from tarifwerk.ledger.subscriber_groups import GroupName
from tarifwerk.settings import Settings
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, PRICE_CHANGES, REPRICING
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Parameter, Step


async def consumer_groups(settings: Settings) -> list[Group]:
    async with visit(settings) as bus:
        streams = (PRICE_CHANGES, INDEX_UPDATES, ALERTS, REPRICING)
        return [group for stream in streams for group in await groups_of(bus, stream)]


async def remove_consumer_group(ledger: Ledger, settings: Settings, stream: str, group: str) -> None:
    async with visit(bus_of(ledger, settings)) as bus:
        if not await group_of(bus, stream, group):
            raise NotFound("{stream} has no group {group}", stream=stream, group=group, next_step=Step("bus"))
        await bus.redis.xgroup_destroy(stream, group)
        await GroupKeeper(ledger, bus).forget(GroupName(stream, group.encode()))


async def retry_dead_letter(ledger: Ledger, settings: Settings, id: str) -> str:
    """Returns the stream that it went to."""
    async with visit(bus_of(ledger, settings)) as bus:
        # In the transaction: a failed send keeps the letter, and a new failure waits for its removal.
        with ledger.write() as connection:
            letter = take_dead_letter(connection, id)
            await bus.publish(letter.stream, letter.body)
    return letter.stream


def check_replay_target(stream: str, *, live: bool) -> None:
    if stream == PRICE_CHANGES and not live:
        raise Refused(
            "live subscribers read {stream}: name a stream of your own, or add {live}",
            stream=stream,
            live=Parameter("live"),
        )
    if not stream.strip() or stream in (INDEX_UPDATES, ALERTS, REPRICING) or ":relay:" in stream:
        raise Refused("price events do not belong on {stream!r}: name a stream of your own", stream=stream)


async def send_again(ledger: Ledger, settings: Settings, stream: str, events: Iterable[StoredEvent]) -> int:
    count = 0
    with closing(Supervisor(ledger, settings)) as supervisor:
        async with supervisor.connected() as bus:
            for event in events:
                await bus.publish(stream, event.payload)
                count += 1
    return count
