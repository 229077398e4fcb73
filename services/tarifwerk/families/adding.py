"""Records a table of contracts under a family's files, all or none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection, select

from tarifwerk.families.contracts import read_contracts
from tarifwerk.families.remarks import MOST_NAMED, Remark, named, worded
from tarifwerk.families.succession import Standing, Succession
from tarifwerk.families.template import Template
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.decisions import read_decisions
from tarifwerk.ledger.definition_history import read_definitions
from tarifwerk.ledger.definitions import NewDefinition, record_definitions
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.tariffs import families_of, family_members
from tarifwerk.user_tables import UserTable
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message, Parameter


@dataclass(frozen=True)
class TableAdded:
    """A row counts once for each file."""

    family: str
    recorded: bool
    new: int
    unchanged: int
    changed: int
    skipped: int  # they end before the file, or start after it or under a later one
    missing: int  # tariffs of the family that the table lacks. They go on
    changed_tariffs: list[str]
    missing_tariffs: list[str]
    warnings: list[Message]


def add_table(
    connection: Connection,
    templates: Sequence[Template],
    table: UserTable,
    provenance: Provenance,
    *,
    dry_run: bool = False,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> TableAdded:
    """A provenance with a reason may change what a row has recorded."""
    plan = _Plan(connection, _in_order(templates), table, may_correct=dry_run or bool(provenance.reason))
    steps = len(plan.ids) * (1 if dry_run else 2)
    done = 0
    for ids in chunks(plan.ids):
        plan.take(connection, ids)
        done += len(ids)
        report(done, steps)
    table.refuse_faults(Message("Nothing was recorded."))
    is_recorded = bool(plan.rows) and not dry_run
    if is_recorded:
        record_definitions(connection, plan.rows, provenance, lambda more: report(done + more, steps))
    missing = sorted(plan.members.difference(plan.ids))
    return TableAdded(
        family=plan.family,
        recorded=is_recorded,
        new=plan.counts["new"],
        unchanged=plan.counts["unchanged"],
        changed=plan.counts["changed"],
        skipped=plan.counts["skipped"],
        missing=len(missing),
        changed_tariffs=plan.changed,
        missing_tariffs=missing,
        warnings=list(plan.warnings()),
    )


def drafts_from(connection: Connection, templates: Sequence[Template], table: UserTable) -> list[Definition]:
    """The definitions that adding the table would record, to simulate them."""
    plan = _Plan(connection, _in_order(templates), table, may_correct=True)
    for ids in chunks(plan.ids):
        plan.take(connection, ids)
    table.refuse_faults()
    return [Definition.model_validate_json(row.content) for row in plan.rows if row.content]


@dataclass(frozen=True)
class WithdrawnFile:
    family: str
    valid_from: date
    definitions: int
    warnings: list[Message]


def withdraw_file(
    connection: Connection, family: str, valid_from: date, provenance: Provenance
) -> WithdrawnFile:
    """Takes back every definition that the family's file from that day has made."""
    members = list(connection.scalars(family_members(connection, family)))
    rows: list[NewDefinition] = []
    left_without: list[str] = []
    for ids in chunks(members):
        for tariff, own in _standing(connection, ids).items():
            days = [day for day, old in own.items() if old.file_from == valid_from]
            rows += [NewDefinition(tariff, day, None, None) for day in days]
            if min(own) in days:
                left_without.append(tariff)
    if not rows:
        raise NotFound(
            "{family} has no file from {valid_from}; it has {dates}",
            family=family,
            valid_from=valid_from,
            dates=sorted(_file_dates(connection, members)) or Message("none"),
        )
    record_definitions(connection, rows, provenance)
    warnings = []
    if left_without and min(_file_dates(connection, members), default=date.max) < valid_from:
        warning = Message(
            "these began under that file, and now have no price from their start. "
            "Add the file before it with the table again: {tariffs}",
            tariffs=named(left_without),
        )
        warnings.append(warning)
    return WithdrawnFile(family, valid_from, len(rows), warnings)


class _Plan:
    def __init__(
        self, connection: Connection, templates: list[Template], table: UserTable, *, may_correct: bool
    ) -> None:
        self.family = templates[0].family
        self.members = set(connection.scalars(select(tariffs.c.id).where(tariffs.c.family == self.family)))
        self.rows: list[NewDefinition] = []
        self.counts: Counter[str] = Counter()
        self.changed: list[str] = []
        self._table, self._may_correct = table, may_correct
        self._files = [(template, read_contracts(template, table, self.members)) for template in templates]
        self.ids = sorted({id for _, contracts in self._files for id in contracts.by_id})
        given = {template.valid_from for template in templates}
        dates = sorted(_file_dates(connection, sorted(self.members)) | given)
        self._next_file_from = dict(zip(dates, [*dates[1:], date.max], strict=True))
        self._later_files = [day for day in dates if day > min(given) and day not in given]
        self._remarks: dict[Remark, list[str]] = defaultdict(list)

    def take(self, connection: Connection, ids: list[str]) -> None:
        recorded, families = _standing(connection, ids), families_of(connection, ids)
        moved = []
        for id in ids:
            before = recorded.get(id, {})
            succession = Succession(id, dict(before))
            row = next(contracts.by_id[id].row for _, contracts in self._files if id in contracts.by_id)
            try:
                self._refuse_foreign(id, families.get(id), is_defined=bool(before))
                self._apply_files(succession)
            except Refused as refusal:
                self._table.fault(row, None, refusal.message)
                continue
            after = succession.standing
            gone = before.keys() - after.keys()
            if gone and after and min(gone) == min(before):
                moved.append(id)
            self.rows += [NewDefinition(id, day, None, None) for day in gone]
            self.rows += [
                NewDefinition(id, day, new.content, new.text) for day, new in after.items() if new.text
            ]
        if waived := {row.tariff for row in read_decisions(connection, moved) if row.kind == "waived"}:
            self._remarks["ends waiver"] += sorted(waived)

    def warnings(self) -> Iterator[Message]:
        yield from {str(one): one for _, contracts in self._files for one in contracts.warnings}.values()
        if self._later_files and (self.rows or self.counts["skipped"]):
            yield Message(
                "{family} has later files, from {dates}. Add them with this table too, or its new and "
                "changed rows miss them",
                family=self.family,
                dates=self._later_files,
            )
        for remark, ids in self._remarks.items():
            yield worded(remark, named(ids))

    def _refuse_foreign(self, id: str, family: str | None, *, is_defined: bool) -> None:
        if family not in (None, self.family):
            raise Refused("{tariff} is already a tariff of the family {family}", tariff=id, family=family)
        if family is None and is_defined:
            raise Refused(
                "{tariff} is already a tariff of its own. If it is this contract, let its file say {key}",
                tariff=id,
                key=f"family: {self.family}",
            )

    def _apply_files(self, succession: Succession) -> None:
        id = succession.tariff
        outcomes = [
            succession.apply(template, contracts.by_id[id].values, self._next_file_from[template.valid_from])
            for template, contracts in self._files
            if id in contracts.by_id
        ]
        if succession.needs_reason and not self._may_correct:
            raise Refused(
                "{tariff} is recorded with other values or another file. To replace them, give {correct}; "
                "to change them from a later day, give the file a later valid_from",
                tariff=id,
                correct=Parameter("correct", "REASON"),
            )
        self.counts.update(outcomes)
        if "changed" in outcomes:
            self.changed.append(id)
        for remark in succession.remarks:
            self._remarks[remark].append(id)


def _in_order(templates: Sequence[Template]) -> list[Template]:
    if len({one.family for one in templates}) > 1 or len({one.valid_from for one in templates}) < len(
        templates
    ):
        raise Refused(
            "the files for one table need the same id, and each its own valid_from: {files}",
            files=[one.file for one in templates[:MOST_NAMED]],
        )
    return sorted(templates, key=lambda template: template.valid_from)


def _standing(connection: Connection, ids: list[str]) -> dict[str, dict[date, Standing]]:
    latest = {(row.tariff, row.valid_from): row.content for row in read_definitions(connection, ids)}
    found: dict[str, dict[date, Standing]] = defaultdict(dict)
    for (tariff, day), content in latest.items():
        if content:
            found[tariff][day] = Standing.recorded(day, content)
    return found


def _file_dates(connection: Connection, members: list[str]) -> set[date]:
    """The valid_from of each file that still has a definition."""
    standing = (
        old for ids in chunks(members) for own in _standing(connection, ids).values() for old in own.values()
    )
    return {old.file_from for old in standing if old.file_from}
