"""All that a Preisblatt or a letter says about one sheet, whether it is published or still a draft."""

from abc import ABC, abstractmethod
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.exports.comparisons import Terms
from tarifwerk.exports.editions import Editions, recorded
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, original, repriced, successor
from tarifwerk.prices.calculations import definition_of, explanation_of
from tarifwerk.prices.lookup import last_until, stop_message, version_on, versions_of
from tarifwerk.prices.predecessors import preceding
from tarifwerk.prices.remedies import remedy_for
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.explain import Explanation, explain
from tarifwerk_tariffs.explain.model import ExplainedInput
from tarifwerk_tariffs.timeline.sheets import Sheet


class Replaced(NamedTuple):
    """What was published for the same date before."""

    terms: Terms
    number: int
    published: date


class Dossier(ABC):
    """Its parts are read when they are first asked for, so the connection must stay open."""

    version: Version | None = None  # a draft has none

    def __init__(self, connection: Connection, terms: Terms) -> None:
        self.connection, self.terms = connection, terms
        self.sheet, self.definition = terms
        self.tariff, self.day = self.definition.id, self.sheet.valid_from

    @property
    @abstractmethod
    def before(self) -> Terms | None: ...

    @property
    @abstractmethod
    def explanation(self) -> Explanation: ...

    @abstractmethod
    def _earlier_explanations(self, days: set[date]) -> list[Explanation]: ...

    @cached_property
    def history(self) -> list[Version]:
        return versions_of(self.connection, self.tariff)

    @cached_property
    def replaced(self) -> list[Replaced]:
        """The newest first. A sheet that was only issued again after a restore replaces nothing."""
        earlier = repriced(self.history)
        if self.version:
            number = original(self.history, self.version).version
            earlier = [version for version in earlier if version.version < number]
        return [
            Replaced(self._terms_of(version), version.version, recorded(version).date())
            for version in reversed(earlier)
            if version.valid_from == self.day and version.content
        ]

    @cached_property
    def superseded_by(self) -> Version | None:
        return successor(self.history, self.version) if self.version else None

    @cached_property
    def last_day(self) -> date | None:
        until = self.version.valid_until if self.version else self.definition.valid_until
        return Editions(self.connection, self.tariff).last_day(self.day, until)

    @cached_property
    def inputs(self) -> dict[str, ExplainedInput]:
        """A price that is not adjusted on this date still holds the values of the sheet that set it."""
        components = self.definition.components
        slots = [slot for name, one in components.items() if one.formula for slot in one.slots(name)]
        days = {self.sheet.set_on(slot.key) for slot in slots} - {self.day}
        explanations = [*self._earlier_explanations(days), self.explanation]
        return {each.name: each for explanation in explanations for each in explanation.inputs}

    def input_before(self, name: str) -> str | None:
        """For a price that was computed again and stayed, so that no change names the old value."""
        by_date = self.before.sheet.inputs.get(name) if self.before else None
        return by_date[max(by_date)]["value"] if by_date else None

    def _terms_of(self, version: Version) -> Terms:
        sheet = version.sheet
        is_own = sheet.definition == self.sheet.definition
        return Terms(sheet, self.definition if is_own else definition_of(self.connection, version))


class Published(Dossier):
    version: Version

    def __init__(self, connection: Connection, version: Version, known_at: datetime | None = None) -> None:
        super().__init__(connection, Terms(version.sheet, definition_of(connection, version)))
        self.version, self._known_at = version, known_at

    @cached_property
    def before(self) -> Terms | None:
        version = preceding(self.connection, self.version, self._known_at)
        return self._terms_of(version) if version else None

    @cached_property
    def explanation(self) -> Explanation:
        return explanation_of(self.connection, self.version, self._known_at)

    def _earlier_explanations(self, days: set[date]) -> list[Explanation]:
        if not days:
            return []
        then = in_force(version for version in self.history if version.version < self.version.version)
        return [
            explanation_of(self.connection, version, self._known_at)
            for version in then
            if version.valid_from in days and version.sheet.definition == self.sheet.definition
        ]


class Draft(Dossier):
    """The sheet for a day as the facts give it now, whether or not it is due or approved."""

    def __init__(self, connection: Connection, tariff: str, on: date) -> None:
        facts = read_record(connection, [tariff]).facts()
        _, hold = facts.timeline(tariff).sheets(through=on)
        self._facts = facts.without_holds()
        self._timeline = self._facts.timeline(tariff)
        self._sheets, stop = self._timeline.sheets(through=on)
        stop = hold if hold.state == "rejected" else stop
        if stop.state != "current":
            raise NotFound(
                "{tariff} has no draft for {on}: {why}",
                tariff=tariff,
                on=on,
                why=stop_message(stop),
                next_step=remedy_for(tariff, stop),
            )
        if not self._sheets or self._timeline.definition_on(on) is None:
            raise NotFound("{tariff} is not valid on {on}", tariff=tariff, on=on)
        super().__init__(connection, self._with_definition(self._sheets[-1]))

    @cached_property
    def before(self) -> Terms | None:
        return self._with_definition(self._sheets[-2]) if self._sheets[1:] else None

    @cached_property
    def explanation(self) -> Explanation:
        return self._explain(len(self._sheets) - 1)

    def _earlier_explanations(self, days: set[date]) -> list[Explanation]:
        return [
            self._explain(index)
            for index, sheet in enumerate(self._sheets)
            if sheet.valid_from in days and sheet.definition == self.sheet.definition
        ]

    def _explain(self, index: int) -> Explanation:
        before = self._sheets[index - 1] if index else None
        return explain(self._facts, self.tariff, before, self._sheets[index])

    def _with_definition(self, sheet: Sheet) -> Terms:
        return Terms(sheet, self._timeline.lineage.last_begun(sheet.valid_from).definition)


def newest_figures(connection: Connection, tariff: str, on: date) -> Dossier:
    """A draft, unless just these figures are published."""
    standing = last_until(in_force(versions_of(connection, tariff)), on)
    draft = Draft(connection, tariff, on)
    if standing and _is_the_same(standing.sheet, draft.sheet):
        return Published(connection, standing)
    return draft


def published_or_draft(connection: Connection, tariff: str, on: date) -> Dossier:
    try:
        return Published(connection, version_on(connection, tariff, on))
    except NotFound:
        return newest_figures(connection, tariff, on)


def _is_the_same(published: Sheet, computed: Sheet) -> bool:
    is_same_date = published.valid_from == computed.valid_from
    return (
        is_same_date
        and published.definition == computed.definition
        and published.charges_the_same_as(computed)
    )
