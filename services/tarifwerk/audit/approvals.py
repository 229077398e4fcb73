"""Checks each approval against the policy of four eyes, as it stood at the time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from tarifwerk.audit.damage import as_finding
from tarifwerk.audit.findings import Failure, Note, Range, Report
from tarifwerk.decisions.four_eyes import FourEyes
from tarifwerk.ledger.changes import Change
from tarifwerk.ledger.decisions import DecisionRow
from tarifwerk.ledger.policies import Switch, last_switch_before
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.messages import Message


class ApprovalAudit:
    def __init__(self, record: Record, changes: Mapping[int, Change], switches: Sequence[Switch]) -> None:
        self._record, self._changes = record, changes
        self._four_eyes: FourEyes | None = None  # made once there is an approval to check
        self._approvals: dict[str, list[tuple[DecisionRow, Switch]]] = defaultdict(list)
        for row in record.decisions:
            if row.kind == "approved" and (switch := last_switch_before(switches, row.change)):
                self._approvals[row.tariff].append((row, switch))

    def check(self, tariff: str, versions: Sequence[Version], dates: Range) -> Report:
        report = Report()
        with as_finding(report.failures, tariff, None, "approval"):
            for row, switch in self._approvals.get(tariff, ()):
                why = self._objection(row, versions) if dates.includes(row.valid_from) else None
                if why and switch.is_on:
                    broken = Message("{why} and approved, against the policy of four eyes", why=why)
                    report.failures.append(Failure(tariff, None, "approval", broken))
                elif why:
                    report.notes.append(Note(tariff, "policy", _while_off(why, switch)))
        return report

    def _objection(self, row: DecisionRow, versions: Sequence[Version]) -> Message | None:
        self._four_eyes = self._four_eyes or FourEyes(self._record, self._changes)
        actor = self._changes[row.change].actor
        return self._four_eyes.objection(actor, row.tariff, row.valid_from, row.change - 1, versions)


def _while_off(why: Message, switch: Switch) -> Message:
    return Message(
        "{why} and approved, after {actor} had switched four eyes off at {time}: {reason}",
        why=why,
        actor=switch.actor,
        time=switch.recorded_at,
        reason=switch.reason,
    )
