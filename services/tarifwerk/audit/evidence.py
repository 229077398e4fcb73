"""One tariff's evidence as one JSON file, which can be audited with no ledger and no bus."""

import hashlib
from collections import defaultdict
from datetime import date
from functools import cache
from typing import Any, Literal, NamedTuple

import orjson
from pydantic import BaseModel, ValidationError
from sqlalchemy import select

from tarifwerk.audit.findings import Failure, Report
from tarifwerk.audit.ledger import claims_of, events_of
from tarifwerk.audit.tariff import Claim, Range, TariffAudit, altered_definitions
from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import Change, read_changes
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.observations import Observation
from tarifwerk.ledger.outbox import Outgoing, StoredEvent
from tarifwerk.ledger.record import DecisionRow, DefinitionRow, FirstPublication, Record, read_record
from tarifwerk.ledger.tables import definitions
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.values.encoding import decode

MAX_BYTES = 500_000_000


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
    first_publications: list[FirstPublication]
    versions: list[Version]
    events: list[StoredEvent]
    sha256: str  # of all the other fields


def export_evidence(ledger: Ledger, tariff: str) -> bytes:
    with ledger.read() as connection:
        versions, record = versions_of(connection, tariff), read_record(connection, [tariff])
        written = select(*(definitions.c[name] for name in WrittenDefinition._fields))
        written = written.where(definitions.c.tariff.in_({row.tariff for row in record.definitions}))
        fields = {
            "format": "tarifwerk-evidence-1",
            "tariff": tariff,
            "source": ledger.source,
            "exported_at": timestamp(),
            "known": record.known,
            "claim": claims_of(connection, [tariff])[tariff],
            "changes": list(read_changes(connection, record.change_ids()).values()),
            "definitions": [
                WrittenDefinition(*row)
                for row in connection.execute(written.order_by(*definitions.primary_key))
            ],
            "observations": [row for rows in record.observations.values() for row in rows],
            "decisions": record.decisions,
            "first_publications": record.first_publications,
            "versions": versions,
            "events": [
                StoredEvent(at, *event) for at, event in sorted(events_of(connection, [tariff]).items())
            ],
        }
    plain = orjson.loads(orjson.dumps(fields, default=lambda row: row._asdict()))
    return orjson.dumps(plain | {"sha256": _digest(plain)}, option=orjson.OPT_INDENT_2)


def audit_evidence(content: bytes, name: str, dates: Range) -> tuple[Evidence, Report]:
    evidence, is_intact = _read(content, name)
    observations = defaultdict(list)
    for row in evidence.observations:
        observations[row.series].append(row)
    rows = [DefinitionRow(*row[:-1]) for row in evidence.definitions]
    record = Record(evidence.known, rows, observations, evidence.decisions, evidence.first_publications)
    events = {event.position: Outgoing(*event[1:]) for event in evidence.events}
    audit = TariffAudit(evidence.tariff, evidence.source, evidence.known, cache(record.facts), dates)
    audit.run(evidence.versions, events, evidence.claim, evidence.known)
    failures = altered_definitions(record, {row.tariff for row in rows}) + audit.failures
    failures += [
        Failure(
            row.tariff, None, "definition", f"the text of the one from {row.valid_from} says something else"
        )
        for row in evidence.definitions
        if row.content != _content_of(row.text)
    ]
    if not is_intact:
        failures.append(Failure(evidence.tariff, None, "sha256", "the file was changed after its export"))
    return evidence, Report(audit.checked, 1, int(bool(evidence.claim.review_from)), failures)


def _read(content: bytes, name: str) -> tuple[Evidence, bool]:
    if len(content) > MAX_BYTES:
        raise Refused(f"{name}: an evidence file has at most {MAX_BYTES:,} bytes")
    try:
        plain = orjson.loads(decode(content, name))
        evidence = Evidence.model_validate(plain)
    except orjson.JSONDecodeError as error:
        raise Refused(f"{name}:{error.lineno}: this is not whole JSON: {error.msg}") from None
    except ValidationError as error:
        first = error.errors()[0]
        raise Refused(
            f"{name}: this is no evidence file: {'.'.join(map(str, first['loc']))}: {first['msg']}"
        ) from None
    return evidence, plain.pop("sha256") == _digest(plain)


def _content_of(text: str | None) -> str | None:
    try:
        return text and read_tariff_file(text.encode(), "").definition.canonical()
    except Refused:
        return ""


def _digest(plain: dict[str, Any]) -> str:
    return hashlib.sha256(orjson.dumps(plain, option=orjson.OPT_SORT_KEYS)).hexdigest()
