"""Records tariff definitions, all or none."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from sqlalchemy import Connection

from tarifwerk.ledger.base_dates import base_date_warnings
from tarifwerk.ledger.changes import Provenance, record_change, storable
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.definition_history import DefinitionRow, read_definitions
from tarifwerk.ledger.enrolment import citations, enrol, refuse_circle
from tarifwerk.ledger.marks import mark_tariffs
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.tables import definitions
from tarifwerk.ledger.tariffs import families_of, tariff_row
from tarifwerk_tariffs.checking import example_errors
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.format.definition import Definition, digest
from tarifwerk_tariffs.format.reading import TariffFile
from tarifwerk_tariffs.messages import Message, Parameter, Step

Outcome = Literal["added", "replaced", "unchanged"]


@dataclass(frozen=True, slots=True)
class Submission:
    """A checked file, as text: parsed, 100,000 of them would not fit in memory."""

    file: str
    text: str
    tariff: str
    valid_from: date
    content: str
    provisional: bool
    family: str | None = None

    @classmethod
    def of(cls, file: TariffFile) -> "Submission":
        """Refuses a file whose own worked examples do not come out."""
        if errors := example_errors(file):
            raise Refused.of_all(errors)
        definition, name = file.definition, storable(file.name)
        if definition.columns:
            raise Refused(
                "{file} has `columns`, so it is added with its table of contracts",
                file=name,
                next_step=Step("add", name, table="TABLE"),
            )
        provisional = definition.status == "provisional"
        content = definition.canonical()
        return cls(
            name, file.text, definition.id, definition.valid_from, content, provisional, definition.family
        )


class NewDefinition(NamedTuple):
    tariff: str
    valid_from: date
    content: str | None  # None withdraws it
    text: str | None


@dataclass(frozen=True)
class Added:
    file: str
    tariff: str
    valid_from: date
    outcome: Outcome
    warnings: list[Message] = field(default_factory=list)


def add_definitions(
    connection: Connection, submissions: Iterable[Submission], provenance: Provenance
) -> list[Added]:
    """A provenance with a reason may replace a final definition."""
    results, rows, problems = [], [], []
    chosen = _one_for_each_date(submissions)
    submitted: dict[str, dict[date, str | None]] = defaultdict(dict)
    for new in chosen:
        submitted[new.tariff][new.valid_from] = new.content
    for chunk in chunks(chosen):
        earlier = defaultdict(list)
        recorded: dict[str, dict[date, str | None]] = defaultdict(dict)
        for row in read_definitions(connection, {submission.tariff for submission in chunk}):
            earlier[row.tariff, row.valid_from].append(row)
            recorded[row.tariff][row.valid_from] = row.content
        families = families_of(connection, {submission.tariff for submission in chunk})
        for new in chunk:
            outcome = _outcome(new, earlier[new.tariff, new.valid_from], correct=bool(provenance.reason))
            family = families.get(new.tariff)
            if family and family != new.family and outcome != "unchanged":
                problems.append(_outside_its_family(new, family))
                continue
            families[new.tariff] = family or new.family
            if outcome is None:
                problems.append(
                    Message(
                        "{file}: {tariff} already has another definition from {day}. "
                        "To replace it, give {correct}; to follow it, give a later valid_from",
                        file=new.file,
                        tariff=new.tariff,
                        day=new.valid_from,
                        correct=Parameter("correct", "REASON"),
                    )
                )
                continue
            warnings = []
            if outcome != "unchanged":
                warnings = base_date_warnings(new.valid_from, recorded[new.tariff] | submitted[new.tariff])
                rows.append(NewDefinition(new.tariff, new.valid_from, new.content, storable(new.text)))
            results.append(Added(new.file, new.tariff, new.valid_from, outcome, warnings))
    if problems:
        raise Refused.of_all(problems)
    if rows:
        record_definitions(connection, rows, provenance)
    return results


@dataclass(frozen=True)
class WithdrawnDefinition:
    tariff: str
    valid_from: date


def withdraw_definition(
    connection: Connection, tariff: str, valid_from: date, provenance: Provenance
) -> WithdrawnDefinition:
    tariff_row(connection, tariff)
    latest = {row.valid_from: row.content for row in read_definitions(connection, [tariff])}
    if not latest.get(valid_from):
        dates = [day for day, content in latest.items() if content] or Message("none")
        raise NotFound(
            "{tariff} has no definition from {valid_from}; it has {dates}",
            tariff=tariff,
            valid_from=valid_from,
            dates=dates,
        )
    record_definitions(connection, [NewDefinition(tariff, valid_from, None, None)], provenance)
    return WithdrawnDefinition(tariff, valid_from)


def _one_for_each_date(submissions: Iterable[Submission]) -> list[Submission]:
    """A folder may well hold a provisional file beside its final one."""
    chosen: dict[tuple[str, date], Submission] = {}
    for new in sorted(submissions, key=lambda submission: submission.provisional):
        first = chosen.setdefault((new.tariff, new.valid_from), new)
        if first.content != new.content and first.provisional == new.provisional:
            raise Refused(
                "{first} and {second} both define {tariff} from {day}: add one",
                first=first.file,
                second=new.file,
                tariff=new.tariff,
                day=new.valid_from,
            )
    return list(chosen.values())


def _outcome(new: Submission, earlier: Sequence[DefinitionRow], *, correct: bool) -> Outcome | None:
    """None means that the file conflicts with a final definition."""
    current = earlier[-1].content if earlier else None
    if current is None:
        return "added"
    if current == new.content:
        return "unchanged"
    if correct or Definition.model_validate_json(current).status == "provisional":
        return "replaced"
    was_superseded = new.provisional and any(row.content == new.content for row in earlier)
    return "unchanged" if was_superseded else None


def _outside_its_family(new: Submission, family: str) -> Message:
    return Message(
        "{file}: {tariff} belongs to the family {family}. If the file is for that contract, let it say {key}",
        file=new.file,
        tariff=new.tariff,
        family=family,
        key=f"family: {family}",
    )


def record_definitions(
    connection: Connection,
    rows: Sequence[NewDefinition],
    provenance: Provenance,
    report: Callable[[int], None] = lambda tariffs_done: None,
) -> None:
    """As one change, without asking what they replace."""
    stored = [row._asdict() | {"digest": row.content and digest(row.content)} for row in rows]
    change = record_change(connection, provenance, definitions, stored)
    done = 0
    for ids in chunks(sorted({row.tariff for row in rows})):
        all_compiled = Record(change, read_definitions(connection, ids)).compiled_definitions(change)
        enrol(connection, {id: all_compiled.get(id, []) for id in ids})
        done += len(ids)
        report(done)
    by_date = defaultdict(list)
    for row in rows:
        by_date[row.valid_from].append(row.tariff)
    for valid_from, ids in by_date.items():
        mark_tariffs(connection, ids, valid_from)
    refuse_circle(citations(connection))
