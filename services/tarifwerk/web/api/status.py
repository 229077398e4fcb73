"""What waits for a person."""

from dataclasses import dataclass

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.pricing.status import Summary, summary
from tarifwerk.sources.state import Dispute, SourceState, disputes, source_states
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.webhooks.deliveries import count_failed_deliveries

router = APIRouter(tags=["Operations"])


@dataclass(frozen=True)
class Status(Summary):
    failed_deliveries: int
    failing_sources: list[SourceState]
    disputes: list[Dispute]


@router.get("/status", response_model=Status)
def get_status(ledger: TheLedger) -> Response:
    """Tariffs are counted here; `/tariffs?state=` lists them."""
    with ledger.read() as connection:
        failing = [source for source in source_states(connection) if source.error]
        return answer(
            Status(
                **vars(summary(connection, today())),
                failed_deliveries=count_failed_deliveries(connection),
                failing_sources=failing,
                disputes=disputes(connection),
            )
        )
