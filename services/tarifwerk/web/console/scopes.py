"""The family and the date that a page is about, and the way back to the quarter."""

from dataclasses import dataclass, replace
from datetime import date

from fastapi import Response

from tarifwerk.clock import today
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.prices.rounds import Round, rounds
from tarifwerk.prices.states import Selection
from tarifwerk.web.console.jobs import Job, shared_job
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.visits import Visit, see
from tarifwerk.what_if.round_preview import RoundPreview, preview_round
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.messages import Message, Step

NO_FAMILY = "-"  # in an address: the tariffs of no family


@dataclass(frozen=True)
class Scope:
    family: str  # empty: all tariffs
    on: date | None

    @classmethod
    def of(cls, visit: Visit) -> "Scope":
        return cls(visit.form.text("family"), visit.form.optional("on", visit.form.date))

    @classmethod
    def of_round(cls, round: Round) -> "Scope":
        return cls(round.family or NO_FAMILY, round.on)

    @property
    def selection(self) -> Selection:
        if self.family == NO_FAMILY:
            return Selection(without_family=True)
        return Selection(family=self.family or None)

    @property
    def query(self) -> dict[str, object]:
        return {"family": self.family, "on": self.on}

    def to_quarter(self, done: str) -> Response:
        return see("/", **self.query, done=done)


def round_asked_for(visit: Visit) -> Round:
    """Without a family, the most urgent one. Without a date, the one in view."""
    scope = Scope.of(visit)
    with visit.ledger.read() as connection:
        found = rounds(connection, today(), scope.on)
    for round in found:
        if scope.family in ("", Scope.of_round(round).family):
            return round
    if scope.family:
        raise NotFound("there is no family {family}", family=scope.family, next_step=Step("status"))
    raise NotFound("there is no tariff yet", next_step=Step("status"))


def previewing(visit: Visit, round: Round) -> Job:
    """Its result is a RoundPreview."""
    ledger, on = visit.ledger, round.on or today()

    def work(job: Job) -> RoundPreview:
        with ledger.read() as connection:
            return preview_round(connection, today(), round.selection, on, job.advance)

    return shared_job(visit, ("preview", round.family, on), Message("Working out the prices"), work)


def after_new_values(visit: Visit, series: str) -> Response:
    """Back to where the visitor came from. Values for a past date may have cleared later ones too."""
    scope = Scope.of(visit)
    if not scope.family:
        return see(f"/series/{series}", done="recorded")
    is_past = scope.on is not None and scope.on < today()
    return replace(scope, on=None if is_past else scope.on).to_quarter("recorded")


def names_by_tariff(visit: Visit, tariffs: list[str]) -> dict[str, PriceNames]:
    with visit.ledger.read() as connection:
        return {tariff: PriceNames(*definitions_of(connection, tariff)) for tariff in set(tariffs)}
