"""One tariff's evidence as one JSON file, which can be audited with no ledger and no bus."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime
from functools import cache
from typing import Any, Literal, NamedTuple

import orjson
from pydantic import BaseModel, ValidationError
from sqlalchemy import select

from tarifwerk.audit import notes
from tarifwerk.audit.approvals import ApprovalAudit
from tarifwerk.audit.chain import broken_chain, removed_last_version, times_out_of_order
from tarifwerk.audit.damage import as_finding
from tarifwerk.audit.earlier_rules import EarlierRules
from tarifwerk.audit.events import without_version
from tarifwerk.audit.findings import ALL_DATES, Failure, Range, Report
from tarifwerk.audit.progress import PublishedTimeline
from tarifwerk.audit.reissues import false_reissues
from tarifwerk.audit.tariffs import altered_definitions
from tarifwerk.audit.versions import VersionAudit
from tarifwerk.clock import BERLIN, timestamp
from tarifwerk.ledger.changes import Change, read_changes
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.decisions import DecisionRow
from tarifwerk.ledger.definition_history import DefinitionRow
from tarifwerk.ledger.observations import Observation
from tarifwerk.ledger.outbox import Outgoing, StoredEvent, events_of
from tarifwerk.ledger.policies import Switch, four_eyes_policy
from tarifwerk.ledger.publications import Publication
from tarifwerk.ledger.record import Record, read_record
from tarifwerk.ledger.restores import Reissue, highest_lost_versions, read_reissues
from tarifwerk.ledger.tables import definitions
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.ledger.versions import Version, repriced
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.encoding import decode

MAX_BYTES = 500_000_000


class Claim(NamedTuple):
    """How far the ledger says that it has got with the tariff."""

    last_version: int
    last_hash: str
    next_on: date | None
    review_from: date | None


class WrittenDefinition(NamedTuple):
    tariff: str
    valid_from: date
    change: int
    digest: str | None
    content: str | None
    text: str | None


class Evidence(BaseModel):
    format: Literal["tarifwerk-evidence-1"]
    tariff: str
    source: str
    exported_at: str
    known: int
    claim: Claim
    changes: list[Change]
    definitions: list[WrittenDefinition]
    observations: list[Observation]
    decisions: list[DecisionRow]
    first_publications: list[Publication]
    versions: list[Version]
    events: list[StoredEvent]
    upgrades: dict[str, int] | None = None  # as in the ledger; release 1's files have none
    cited_versions: list[Version] = []  # where they decide whether a cited tariff is held
    four_eyes: list[Switch] = []
    highest_lost_versions: list[int] = []  # the numbers to which restores have skipped
    reissues: list[Reissue] = []
    sha256: str  # of all the other fields


def export_evidence(ledger: Ledger, tariff: str) -> bytes:
    with ledger.read() as connection:
        versions, record = versions_of(connection, tariff), read_record(connection, [tariff])
        row = tariff_row(connection, tariff)
        written = select(*(definitions.c[name] for name in WrittenDefinition._fields))
        written = written.where(definitions.c.tariff.in_({row.tariff for row in record.definitions}))
        fields = {
            "format": "tarifwerk-evidence-1",
            "tariff": tariff,
            "source": ledger.source,
            "exported_at": timestamp(),
            "known": record.known,
            "claim": Claim(*(getattr(row, name) for name in Claim._fields)),
            "changes": list(read_changes(connection, record.change_ids()).values()),
            "definitions": [
                WrittenDefinition(*row)
                for row in connection.execute(written.order_by(*definitions.primary_key))
            ],
            "observations": [row for rows in record.observations.values() for row in rows],
            "decisions": record.decisions,
            "first_publications": record.publications,
            "upgrades": record.upgrades,
            "cited_versions": [v for id, own in record.versions.items() if id != tariff for v in own],
            "four_eyes": four_eyes_policy(connection).switches,
            "highest_lost_versions": highest_lost_versions(connection),
            "reissues": read_reissues(connection),
            "versions": versions,
            "events": [
                StoredEvent(at, *event) for at, event in sorted(events_of(connection, [tariff]).items())
            ],
        }
    plain = orjson.loads(orjson.dumps(fields, default=lambda row: row._asdict()))
    return orjson.dumps(plain | {"sha256": _digest(plain)}, option=orjson.OPT_INDENT_2)


def audit_evidence(content: bytes, name: str, dates: Range) -> tuple[Evidence, Report]:
    evidence, is_intact = _read(content, name)
    report = Report(tariffs=1, of_evidence=True, is_partial=dates != ALL_DATES)
    with as_finding(report.failures, evidence.tariff, None, "file"):
        report.failures += _loose_parts(evidence)
        _recompute(evidence, dates, report)
    if not is_intact:
        changed = Message("the file was changed after its export")
        report.failures.append(Failure(evidence.tariff, None, "sha256", changed))
    return evidence, report


def _recompute(evidence: Evidence, dates: Range, report: Report) -> None:
    tariff, versions, claim, known = evidence.tariff, evidence.versions, evidence.claim, evidence.known
    record = _record_of(evidence)
    rows, facts = record.definitions, cache(record.facts)
    unheld_facts = cache(lambda known: facts(known).without_holds())
    earlier_rules = EarlierRules(tariff, record, [row for row in rows if row.tariff == tariff], known)
    events = {event.position: Outgoing(*event[1:]) for event in evidence.events}
    recomputed = VersionAudit(tariff, evidence.source, facts, unheld_facts, earlier_rules, dates).run(
        versions, events
    )
    report.checked, report.earlier_rules = recomputed.checked, recomputed.divergences
    report.under_review = int(claim.review_from not in (None, date.min))
    report.failures += altered_definitions(rows)
    report.failures += broken_chain(tariff, versions, known, evidence.highest_lost_versions)
    report.failures += false_reissues(
        tariff, evidence.source, versions, events, evidence.reissues, record.history
    )
    report.failures += removed_last_version(tariff, versions, claim.last_version, claim.last_hash)
    report.failures += recomputed.failures
    if report.failures:
        return
    if claim[:2] != ((versions[-1].version, versions[-1].hash) if versions else (0, "")):
        report.failures.append(Failure(tariff, None, "claim", Message("does not name the last version")))
    exported_on = datetime.fromisoformat(evidence.exported_at).astimezone(BERLIN).date()
    # Release 1 wrote its claim without today's holds.
    as_exported = unheld_facts if evidence.upgrades is None else facts
    published = PublishedTimeline(
        tariff, recomputed.standing, as_exported, known, dates, exported_on, report.is_waiting
    )
    if evidence.upgrades is not None or not report.is_waiting:
        report.failures += published.wrong_before(claim.review_from, claim.next_on, known)
    changes = {change.id: change for change in evidence.changes}
    report.add(ApprovalAudit(record, changes, evidence.four_eyes).check(tariff, repriced(versions), dates))
    report.notes += times_out_of_order(versions, changes)
    report.notes += notes.overdue(published, claim.next_on, known)
    if claim.review_from and versions:
        report.notes.append(notes.pending(tariff, claim.review_from))


def _record_of(evidence: Evidence) -> Record:
    observations, versions = defaultdict(list), defaultdict(list)
    for row in evidence.observations:
        observations[row.series].append(row)
    for version in evidence.versions + evidence.cited_versions:
        versions[version.tariff].append(version)
    upgrades = evidence.upgrades
    if upgrades is None:  # as the ledger's migration would have recorded it
        last_priced = max((version.known for version in evidence.versions), default=0)
        upgrades = {evidence.tariff: last_priced if evidence.claim.review_from else evidence.known}
    # The tariff's own follow from its versions, which are checked.
    published = [one for one in evidence.first_publications if one.tariff != evidence.tariff]
    published += [
        Publication(v.tariff, v.valid_from, v.known, bool(v.content)) for v in repriced(evidence.versions)
    ]
    rows = [DefinitionRow(*row[:-1]) for row in evidence.definitions]
    return Record(
        evidence.known,
        rows,
        observations,
        evidence.decisions,
        published,
        {**versions},
        upgrades,
    )


def _loose_parts(evidence: Evidence) -> Iterator[Failure]:
    """What a reader of the file would believe, though no recomputation reaches it."""
    unannounced = {version.position for version in evidence.versions}
    for event in evidence.events:
        if event.position not in unannounced:
            yield without_version(event)
        unannounced.discard(event.position)
    for version in evidence.versions:
        if version.tariff != evidence.tariff:
            message = Message("belongs to {tariff}", tariff=version.tariff)
            yield Failure(evidence.tariff, version.version, "tariff", message)
    for row in evidence.definitions:
        if row.content != _content_of(row.text):
            message = Message("the text of the one from {day} says something else", day=row.valid_from)
            yield Failure(row.tariff, None, "definition", message)


def _read(content: bytes, name: str) -> tuple[Evidence, bool]:
    if len(content) > MAX_BYTES:
        raise Refused("{file}: an evidence file has at most {most} bytes", file=name, most=f"{MAX_BYTES:,}")
    text = decode(content, name)
    try:
        plain = orjson.loads(text)
        evidence = Evidence.model_validate(plain)
    except orjson.JSONDecodeError as error:
        raise Refused(
            "{file}:{line}: this is not whole JSON. Ask for a new export", file=name, line=error.lineno
        ) from None
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"])) or Message("its content")
        raise Refused(
            "{file}: this is no evidence file: {place} is missing or malformed", file=name, place=place
        ) from None
    return evidence, plain.pop("sha256") == _digest(plain) and not _has_a_key_twice(text)


def _has_a_key_twice(text: str) -> bool:
    """The checksum covers only the last of the two."""
    repeats = []
    json.loads(text, object_pairs_hook=lambda pairs: repeats.append(len(pairs) != len(dict(pairs))))
    return any(repeats)


def _content_of(text: str | None) -> str | None:
    try:
        return text and read_tariff_file(text.encode(), "").definition.canonical()
    except Refused:
        return ""


def _digest(plain: dict[str, Any]) -> str:
    return hashlib.sha256(orjson.dumps(plain, option=orjson.OPT_SORT_KEYS)).hexdigest()
