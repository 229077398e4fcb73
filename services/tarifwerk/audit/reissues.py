"""Checks the versions that followed a restore: they repeat the whole timeline, and change nothing in it."""

from collections.abc import Iterator, Mapping, Sequence

from tarifwerk.audit.comparing import event_differences, version_differences
from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.definition_history import DefinitionHistory
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.reissued_versions import reissued_versions
from tarifwerk.ledger.restores import Reissue
from tarifwerk.ledger.versions import Version, in_force
from tarifwerk_tariffs.messages import Message


def false_reissues(
    tariff: str,
    source: str,
    versions: Sequence[Version],
    events: Mapping[int, Outgoing],
    reissues: Sequence[Reissue],
    definitions: DefinitionHistory,
) -> Iterator[Failure]:
    recorded = {reissue.change for reissue in reissues}
    for version in versions:
        if version.reissue is not None and version.reissue not in recorded:
            yield Failure(
                tariff, version.version, "reissue", Message("names a restore that the ledger lacks")
            )
    for reissue in reissues:
        family = definitions.family(tariff, reissue.change)
        yield from _differences(tariff, family, source, versions, events, reissue)


def _differences(
    tariff: str,
    family: str | None,
    source: str,
    versions: Sequence[Version],
    events: Mapping[int, Outgoing],
    reissue: Reissue,
) -> Iterator[Failure]:
    before = [version for version in versions if version.version <= reissue.highest_lost_version]
    stored = {version.version: version for version in versions if version.reissue == reissue.change}
    if any(version.position not in events for version in before):
        return  # reported with that version
    # Which dates may have been lost follows from nothing in the record. But none blocks a sheet in force.
    last_priced = max((version.valid_from for version in in_force(before)), default=None)
    lacking = {
        version.valid_from: version.reason == "suspension"
        and (last_priced is None or version.valid_from > last_priced)
        for version in stored.values()
    }
    for expected, announced in reissued_versions(source, tariff, family, reissue, before, events, lacking):
        version = stored.pop(expected.version, None)
        if version is None:
            missing = Message("is missing: it issued {day} again after a restore", day=expected.valid_from)
            yield Failure(tariff, expected.version, "version", missing)
            return
        found = list(version_differences(version, expected._replace(position=version.position)))
        if version.position not in events:
            found.append(("event", Message("is missing from the ledger")))
        elif not found:
            found += event_differences(events[version.position], announced)
        if found:  # every later one would differ too, by its hash
            yield from (Failure(tariff, version.version, *difference) for difference in found)
            return
    for number in stored:
        yield Failure(tariff, number, "reissue", Message("is not one that the restore issued"))
