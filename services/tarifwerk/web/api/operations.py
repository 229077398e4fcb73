"""What waits for a person."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.operations.status import Status, read_status
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Family
from tarifwerk.web.bus_health import LaggingGroups

router = APIRouter(tags=["Operations"])


@router.get("/status", response_model=Status)
def get_status(ledger: TheLedger, groups: LaggingGroups, family: Family = None) -> Response:
    """Tariffs are counted here; `/tariffs?state=` lists them."""
    with ledger.read() as connection:
        return answer(read_status(connection, today(), family, lagging_groups=groups))
