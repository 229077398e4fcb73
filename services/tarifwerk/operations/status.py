"""All that waits for a person, as `status` and the API report it."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from tarifwerk.ledger.restores import is_rehearsal
from tarifwerk.operations.restored_access import Access, unconfirmed_access
from tarifwerk.prices.causes import Cause, waiting_causes
from tarifwerk.prices.states import Summary, summary
from tarifwerk.sources.state import Dispute, SourceState, disputes, source_states
from tarifwerk.webhooks.deliveries import count_failed_deliveries


@dataclass(frozen=True)
class Status(Summary):
    failed_deliveries: int
    failing_sources: list[SourceState]
    disputes: list[Dispute]
    causes: list[Cause]  # of the tariffs that are blocked, held or rejected
    unconfirmed_restore: Access | None  # the tokens and receivers that it brought back
    rehearsal: bool

    @property
    def is_waiting(self) -> bool:
        return super().is_waiting or bool(self.disputes or self.failing_sources or self.unconfirmed_restore)


def read_status(
    connection: Connection, today: date, family: str | None = None, *, with_causes: bool = True
) -> Status:
    return Status(
        **vars(summary(connection, today, family)),
        failed_deliveries=count_failed_deliveries(connection),
        failing_sources=[source for source in source_states(connection) if source.error],
        disputes=disputes(connection),
        causes=waiting_causes(connection, today, family) if with_causes else [],
        unconfirmed_restore=unconfirmed_access(connection),
        rehearsal=is_rehearsal(connection),
    )
