"""The events, behind a cursor."""

from dataclasses import dataclass
from typing import Annotated, Literal

import orjson
from fastapi import APIRouter, Query, Response

from tarifwerk.prices.events import feed_page
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import DEFAULT_LIMIT, Limit, answer
from tarifwerk.web.api.fields import Family
from tarifwerk.web.problems import documented
from tarifwerk_contracts.events import Alert, IndexUpdated, PriceChanged, PriceWithdrawn
from tarifwerk_tariffs.errors import Refused

router = APIRouter(tags=["Events"])


_CURSOR = r"^[0-9]{1,18}(-[0-9a-f]{12})?$"


@dataclass(frozen=True)
class Feed:
    items: list[PriceChanged | PriceWithdrawn | IndexUpdated | Alert]
    next: str


@router.get(
    "/events", response_model=Feed, responses=documented({409: "The cursor is not one of this ledger."})
)
def get_events(
    ledger: TheLedger,
    after: Annotated[str, Query(pattern=_CURSOR, description="The last answer's `next`.")] = "0",
    limit: Limit = DEFAULT_LIMIT,
    stream: Literal["price-changes", "alerts", "index-updates"] = "price-changes",
    tariff: Annotated[str | None, Query(description="Only this tariff's.")] = None,
    family: Family = None,
) -> Response:
    """CloudEvents in the order recorded. Fewer than `limit` means that there are no more for now."""
    if tariff is not None and stream == "index-updates":
        raise Refused("index updates belong to no tariff: leave the parameter tariff out")
    if family is not None and stream == "index-updates":
        raise Refused("index updates belong to no family: leave the parameter family out")
    with ledger.read() as connection:
        found, cursor = feed_page(connection, after, f"tarifwerk:{stream}", tariff, limit, family)
    return answer({"items": [orjson.Fragment(event.payload) for event in found], "next": cursor})
