"""Tariffs and their versions: history, differences, explanations and quotes."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response

from tarifwerk.clock import today
from tarifwerk.decisions.holds import Proposal, proposal
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.calculations import VersionExplanation, VersionQuote, explanation_of, quote_on
from tarifwerk.prices.history import HistoryEntry, history
from tarifwerk.prices.lookup import chosen
from tarifwerk.prices.states import (
    Selection,
    State,
    TariffStatus,
    status_of,
    tariff_statuses,
)
from tarifwerk.prices.views import Difference, difference
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import Page, Paging, answer
from tarifwerk.web.api.fields import Family, KnownAt, On, Quantity, Tariff, VersionNumber
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.values.notation import read_pairs

router = APIRouter(tags=["Tariffs"])


@dataclass(frozen=True)
class _Choice:
    tariff: str
    on: date | None
    known_at: datetime | None
    number: int | None

    def version(self, connection: Connection) -> Version:
        return chosen(connection, self.tariff, self.on, self.known_at, self.number)


async def _choice(
    tariff: Tariff, on: On = None, known_at: KnownAt = None, version: VersionNumber = None
) -> _Choice:
    return _Choice(tariff, on, known_at, version)


Choice = Annotated[_Choice, Depends(_choice)]


@router.get("/tariffs", response_model=Page[TariffStatus])
def list_tariffs(
    ledger: TheLedger,
    window: Paging,
    state: Annotated[list[State | Literal["late"]], Query(default_factory=list, description="Any of these.")],
    search: Annotated[str, Query(max_length=200, description="Words of the id or the name.")] = "",
    family: Family = None,
) -> Response:
    """By id."""
    selection = Selection(state, search, family=family)
    with ledger.read() as connection:
        found = tariff_statuses(connection, today(), selection, limit=window.limit + 1, offset=window.offset)
    return answer(window.page(found))


@router.get("/tariffs/{id}", response_model=TariffStatus)
def get_tariff(ledger: TheLedger, tariff: Tariff) -> Response:
    """How far it is priced, and what it waits for."""
    with ledger.read() as connection:
        return answer(status_of(connection, tariff, today()))


@router.get("/tariffs/{id}/history", response_model=Page[HistoryEntry])
def get_history(ledger: TheLedger, tariff: Tariff, window: Paging) -> Response:
    """Every version in the order recorded, superseded ones too."""
    with ledger.read() as connection:
        return answer(window.page(history(connection, tariff)[window.offset :]))


@router.get("/tariffs/{id}/diff", response_model=Difference)
def get_diff(ledger: TheLedger, tariff: Tariff, old: int, new: int) -> Response:
    """Compares two versions, by number."""
    with ledger.read() as connection:
        return answer(difference(connection, tariff, old, new))


@router.get("/tariffs/{id}/explanation", response_model=VersionExplanation)
def get_explanation(ledger: TheLedger, choice: Choice) -> Response:
    """How a sheet's prices follow from the observations."""
    with ledger.read() as connection:
        return answer(explanation_of(connection, choice.version(connection), choice.known_at))


@router.get("/tariffs/{id}/quote", response_model=VersionQuote)
def get_quote(
    ledger: TheLedger,
    choice: Choice,
    option: Annotated[list[str], Query(default_factory=list, description="Such as `meter=g4`.")],
    kwh: Annotated[Quantity | None, Query(description="Consumption a year.")] = None,
    kw: Annotated[Quantity | None, Query(description="Capacity.")] = None,
    m2: Annotated[Quantity | None, Query(description="Heated area in m².")] = None,
    m3: Annotated[Quantity | None, Query(description="Hot water in m³ a year.")] = None,
    lh: Annotated[Quantity | None, Query(description="Flow in l/h.")] = None,
) -> Response:
    """A customer's cost for a year."""
    with ledger.read() as connection:
        customer = Customer(kwh, kw, read_pairs(option, "option=meter=g4"), m2, m3, lh)
        return answer(quote_on(connection, choice.version(connection), customer))


@router.get("/tariffs/{id}/proposal", response_model=Proposal)
def get_proposal(ledger: TheLedger, tariff: Tariff) -> Response:
    """The sheet that is held for approval."""
    with ledger.read() as connection:
        return answer(proposal(connection, tariff, today()))
