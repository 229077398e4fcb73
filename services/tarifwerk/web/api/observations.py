"""Recording, correcting and withdrawing index values."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from tarifwerk.indices.files import ReadOptions
from tarifwerk.indices.files.model import DateOrder, DecimalMark
from tarifwerk.indices.importing import (
    Imported,
    WithdrawnValues,
    enter_values,
    import_values,
    read_for,
    withdraw_periods,
)
from tarifwerk.ledger.changes import Provenance
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import CORRECT, Body, IndexValue, Reason, Series, Text, raw_body
from tarifwerk.web.api.uploads import Upload
from tarifwerk.web.problems import MEDIA_TYPE, Problem, documented
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency

router = APIRouter(tags=["Series"])

_DIFFERING = documented(
    {409: "Values differ from the recorded ones and were not applied. New periods were: see `result`."}
)


class Observations(Body):
    values: dict[str, IndexValue] = Field(min_length=1, examples=[{"2011-04": "69.86"}])
    """By period: 2011-04, 04/2011, 2011-Q2, 2011, or a date from which the value is in force."""
    unit: str | None = None
    frequency: Frequency | None = None
    """Where the periods leave it open."""
    source: Text = "HTTP API"
    """Where the values are from."""
    correct: Text | None = Field(None, description=CORRECT)


class ValuesWithdrawal(Body):
    periods: list[str] | Literal["all"]
    reason: Reason


@router.post("/series/{id}/observations", response_model=Imported, responses=_DIFFERING)
def record_values(ledger: TheLedger, actor: Actor, series: Series, body: Observations) -> Response:
    """The same values again change nothing, so a request may be repeated."""
    provenance = Provenance(actor, body.correct, body.source)
    with ledger.write() as connection:
        result = enter_values(connection, series, body.values, body.unit, body.frequency, provenance)
    return _report(result)


@router.post(
    "/series/{id}/files",
    response_model=Imported,
    responses=_DIFFERING,
    openapi_extra=raw_body("application/octet-stream"),
)
def import_file(
    ledger: TheLedger,
    series: Series,
    file: Upload,
    select: Annotated[list[str], Query(default_factory=list, description="Picks one series of the file.")],
    unit: str | None = None,
    frequency: Frequency | None = None,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    dry_run: bool = False,
) -> Response:
    """The body is a download or your own CSV, xlsx, xls or ods file, as `tarifwerk import` takes it."""
    options = ReadOptions(frequency, decimal, dates)
    incoming = read_for(ledger, series, file.content, file.name, select, options)
    return _report(import_values(ledger, series, incoming, unit, file.provenance, dry_run=dry_run))


@router.post("/series/{id}/withdrawals", response_model=WithdrawnValues)
def withdraw_observations(
    ledger: TheLedger, actor: Actor, series: Series, body: ValuesWithdrawal
) -> Response:
    """Prices that rest on these values are restated or withdrawn."""
    periods = None if body.periods == "all" else body.periods
    with ledger.write() as connection:
        return answer(withdraw_periods(connection, series, periods, Provenance(actor, body.reason)))


def _report(result: Imported) -> Response:
    """A value that was not applied must not look like success to a script."""
    if result.dry_run or not result.is_waiting:
        return answer(result)
    message = Message(
        "not applied: {count} differing, such as {offered} for {period}, which is recorded as {recorded}. "
        "Give a reason in `correct` to replace them. Recorded: {new} new",
        count=len(result.differing),
        new=len(result.new),
        **vars(result.differing[0]),
    )
    return answer(Problem.of(409, message).model_dump() | {"result": result}, 409, MEDIA_TYPE)
