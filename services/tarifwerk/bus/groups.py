"""Consumer groups: making them, asking how far they are, and trimming behind them."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from redis.exceptions import ResponseError

from tarifwerk.bus.connection import Bus

REPRICERS = "repricers"  # their consumer group

EntryId = tuple[int, int]
_GONE_AFTER_MS = 3_600_000
_MOST_COUNTED = 1000


@dataclass(frozen=True)
class Group:
    stream: str
    name: str
    lag: int  # entries that nobody in it has read
    pending: int  # read, and not acknowledged

    @property
    def unacknowledged(self) -> int:
        return self.lag + self.pending


async def ensure_group(bus: Bus, stream: str, group: str) -> None:
    """From the start of the stream. Left to FastStream, a new group would miss every earlier entry."""
    if group.encode() not in await group_names(bus, stream):  # a full Redis refuses even one that exists
        try:
            await bus.redis.xgroup_create(stream, group, id="0", mkstream=True)
        except ResponseError as error:
            if "BUSYGROUP" not in str(error):
                raise
    for consumer in await bus.redis.xinfo_consumers(stream, group):
        if not consumer["pending"] and consumer["idle"] > _GONE_AFTER_MS:
            await bus.redis.xgroup_delconsumer(stream, group, consumer["name"])


async def group_names(bus: Bus, stream: str) -> list[bytes]:
    return [group["name"] for group in await _group_infos(bus, stream)]


async def groups_of(bus: Bus, stream: str) -> list[Group]:
    groups = []
    for group in await _group_infos(bus, stream):
        # After a deletion, Redis has no figure for the lag, or one that never comes down to zero.
        lag, after = group["lag"], b"(" + group["last-delivered-id"]
        if lag != 0:
            unread = len(await bus.redis.xrange(stream, after, count=1 if lag else _MOST_COUNTED) or ())
            lag = (lag or unread) if unread else 0
        groups.append(Group(stream, group["name"].decode(errors="replace"), lag, group["pending"]))
    return groups


async def oldest_unacknowledged(bus: Bus, stream: str) -> dict[str, datetime]:
    """When that entry was added, for each group that has one."""
    oldest = {}
    for group in await _group_infos(bus, stream):
        entry = (await bus.redis.xpending(stream, group["name"]))["min"] if group["pending"] else None
        if entry is None and (
            unread := await bus.redis.xrange(stream, b"(" + group["last-delivered-id"], count=1)
        ):
            entry = unread[0][0]
        if entry:
            milliseconds, _ = _entry_id(entry)
            oldest[group["name"].decode(errors="replace")] = datetime.fromtimestamp(milliseconds / 1000, UTC)
    return oldest


async def group_of(bus: Bus, stream: str, name: str) -> Group | None:
    return next((group for group in await groups_of(bus, stream) if group.name == name), None)


async def is_busy(bus: Bus, stream: str, group: str, *, patience_ms: int) -> bool:
    """Whether entries are unread, or were read a moment ago. Those of a dead consumer soon stop counting."""
    state = await group_of(bus, stream, group)
    if state is None:
        return bool(await bus.redis.xlen(stream))
    if state.lag or not state.pending:
        return bool(state.lag)
    old = await bus.redis.xpending_range(stream, group, "-", "+", state.pending, idle=patience_ms)
    return len(old) < state.pending


async def trim(bus: Bus, stream: str, keep: int, ignoring: str | None = None) -> int:
    """Down to `keep` entries, but never past one that a group has not acknowledged. Returns how many went."""
    if (excess := await bus.redis.xlen(stream) - keep) <= 0:
        return 0
    needed = [(2**63, 0)]
    for group in await _group_infos(bus, stream):
        if ignoring and group["name"] == ignoring.encode():
            continue
        time, sequence = _entry_id(group["last-delivered-id"])
        needed.append((time, sequence + 1))
        if group["pending"] and (oldest := (await bus.redis.xpending(stream, group["name"]))["min"]):
            needed.append(_entry_id(oldest))
    first_kept = "{}-{}".format(*min(needed))
    return int(await bus.redis.xtrim(stream, minid=first_kept, approximate=True, limit=excess))


def _entry_id(text: Any) -> EntryId:
    time, sequence = text.split(b"-")
    return int(time), int(sequence)


async def _group_infos(bus: Bus, stream: str) -> list[dict[str, Any]]:
    try:
        return list(await bus.redis.xinfo_groups(stream))
    except ResponseError as error:
        if "no such key" not in str(error):
            raise
        return []
