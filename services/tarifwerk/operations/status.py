"""All that waits for a person, as `status` and the API report it."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from tarifwerk.ledger.digests import read_digest_state
from tarifwerk.ledger.restores import is_rehearsal
from tarifwerk.operations.group_health import LaggingGroup
from tarifwerk.operations.restored_access import Access, unconfirmed_access
from tarifwerk.prices.causes import Cause, waiting_causes
from tarifwerk.prices.deadlines import Deadline, Overdue, near_deadlines, overdue_sheets
from tarifwerk.prices.states import Summary, summary
from tarifwerk.sources.state import Dispute, SourceState, disputes, source_states
from tarifwerk.webhooks.deliveries import count_failed_deliveries
from tarifwerk.webhooks.health import ReceiverHealth, receivers_health
from tarifwerk_tariffs.messages import Message


@dataclass(frozen=True)
class Status(Summary):
    failed_deliveries: int
    failing_sources: list[SourceState]
    disputes: list[Dispute]
    causes: list[Cause]  # of the tariffs that are blocked, held or rejected
    unconfirmed_restore: Access | None  # the tokens and receivers that it brought back
    rehearsal: bool
    overdue: Overdue | None
    deadlines: list[Deadline]
    receivers: list[ReceiverHealth]
    lagging_groups: list[LaggingGroup] | None  # None: the bus was not asked, or did not answer
    mail_error: Message | None  # why the last digest could not be sent

    @property
    def is_waiting(self) -> bool:
        return super().is_waiting or bool(self.disputes or self.failing_sources or self.unconfirmed_restore)


def read_status(
    connection: Connection,
    today: date,
    family: str | None = None,
    *,
    with_causes: bool = True,
    lagging_groups: list[LaggingGroup] | None = None,
) -> Status:
    return Status(
        **vars(summary(connection, today, family)),
        failed_deliveries=count_failed_deliveries(connection),
        failing_sources=[source for source in source_states(connection) if source.error],
        disputes=disputes(connection),
        causes=waiting_causes(connection, today, family) if with_causes else [],
        unconfirmed_restore=unconfirmed_access(connection),
        rehearsal=is_rehearsal(connection),
        overdue=overdue_sheets(connection, today, family),
        deadlines=near_deadlines(connection, today, family),
        receivers=receivers_health(connection),
        lagging_groups=lagging_groups,
        mail_error=read_digest_state(connection).error,
    )
