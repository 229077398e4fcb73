"""Checks that a tariff's versions are all there, unaltered and in the order in which they were made."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from tarifwerk.audit.findings import Failure, Note
from tarifwerk.ledger.changes import Change
from tarifwerk.ledger.versions import Version, repriced
from tarifwerk_tariffs.messages import Message

_MOST_NAMED = 100


def broken_chain(
    tariff: str, versions: Sequence[Version], last_change: int, skips: Collection[int]
) -> Iterator[Failure]:
    """`skips` are the highest numbers that restores may have lost: a version may follow one of them."""
    last_number, last_hash = 0, ""
    for version in versions:
        follows = version.version == last_number + 1 or version.version - 1 in skips
        if not follows:
            first_missing = max([last_number, *(skip for skip in skips if skip < version.version)]) + 1
            for number in range(first_missing, version.version)[:_MOST_NAMED]:
                yield Failure(tariff, number, "version", Message("is missing from the ledger"))
        if version.version < 1 or (follows and version.chained_hash(last_hash) != version.hash):
            message = Message("does not follow from this version and the one before")
            yield Failure(tariff, version.version, "hash", message)
        if version.known > last_change:
            message = Message("rests on change {change}, which the ledger lacks", change=version.known)
            yield Failure(tariff, version.version, "known", message)
        last_number, last_hash = version.version, version.hash
    for earlier, later in pairwise(repriced(versions)):
        yield from _knows_less(earlier, later)
    for earlier, later in pairwise(versions):
        yield from _out_of_order(earlier, later)


def removed_last_version(tariff: str, versions: Sequence[Version], number: int, hash: str) -> list[Failure]:
    """The ledger keeps the number and hash of the last version. Only if both differ is one gone."""
    last_number, last_hash = (versions[-1].version, versions[-1].hash) if versions else (0, "")
    if number > last_number and hash != last_hash:
        return [Failure(tariff, number, "version", Message("is missing from the ledger"))]
    return []


def times_out_of_order(versions: Sequence[Version], changes: Mapping[int, Change]) -> Iterator[Note]:
    """No failure, since a clock can be set back. But `--known-at` goes by these times."""
    before = ""
    for version in versions:
        change = changes.get(version.known)
        if version.recorded_at < max(before, change.recorded_at if change else ""):
            message = Message(
                "version {version} of {tariff} is dated {time}, before what it rests on: "
                "a clock was wrong, or the time was altered",
                version=version.version,
                tariff=version.tariff,
                time=version.recorded_at,
            )
            yield Note(version.tariff, "clock", message)
        before = version.recorded_at


def _knows_less(earlier: Version, later: Version) -> Iterator[Failure]:
    """Repricers may overtake each other, but never within one tariff: its revision sees to that."""
    if later.known < earlier.known:
        message = Message(
            "goes back to change {change}, though version {earlier} already knew change {known}",
            change=later.known,
            earlier=earlier.version,
            known=earlier.known,
        )
        yield Failure(later.tariff, later.version, "known", message)


def _out_of_order(earlier: Version, later: Version) -> Iterator[Failure]:
    is_same_run = later.recorded_at == earlier.recorded_at and later.version == earlier.version + 1
    if later.position <= earlier.position or (is_same_run and later.position != earlier.position + 1):
        message = Message("its event does not follow that of version {earlier}", earlier=earlier.version)
        yield Failure(later.tariff, later.version, "position", message)
