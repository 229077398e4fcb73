"""Fetches the sources of a configuration: reads outside any transaction, then records in one."""

import asyncio
import logging
import traceback
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from tarifwerk.indices.files import ReadOptions, Understood
from tarifwerk.indices.recording import frequency_for
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.stored_messages import with_texts_changed
from tarifwerk.sources import attempts, pauses
from tarifwerk.sources.alerts import alert_values
from tarifwerk.sources.configuration import Configuration
from tarifwerk.sources.folders import read_folder
from tarifwerk.sources.intake import take_in
from tarifwerk.sources.model import FolderSource, GenesisSource, Source, UrlSource
from tarifwerk.sources.offers import Delivery, Unanswered
from tarifwerk.sources.settings import SourceSettings
from tarifwerk.sources.state import Dispute, disputes
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Lines, Message
from tarifwerk_tariffs.values.periods import Frequency

log = logging.getLogger(__name__)

_AT_ONCE = {GenesisSource: 1, UrlSource: 4, FolderSource: 2}
_MOST_PROBLEMS, _LONGEST_FACT = 20, 1000


@dataclass(frozen=True)
class Outcome:
    series: str
    source: str
    new: dict[str, Decimal]
    disputes: list[Dispute]  # all that wait, old ones too
    warnings: list[Message]
    unfinished: list[str]  # files that may still be written to
    error: Message | None
    understood: dict[str, Understood]  # by file, of those that brought new periods


class Fetcher:
    def __init__(self, ledger: Ledger, data: Path, settings: SourceSettings, actor: str) -> None:
        self._ledger, self._data, self._settings, self._actor = ledger, data, settings, actor
        self._turns = {kind: asyncio.Semaphore(count) for kind, count in _AT_ONCE.items()}

    def enrol(self, configuration: Configuration) -> None:
        with self._ledger.write() as connection:
            attempts.enrol(connection, self._ledger.source, configuration)

    def due(self, configuration: Configuration) -> list[str]:
        with self._ledger.read() as connection:
            return attempts.due(connection, configuration.sources)

    async def fetch(self, configuration: Configuration, id: str, *, if_due: bool = False) -> Outcome | None:
        """None if it is not due after all: another scheduler was quicker, or its server wants a pause."""
        source = configuration.sources[id]
        async with self._turns[type(source)]:
            options = await asyncio.to_thread(self._begin, id, source, if_due)
            if not isinstance(options, ReadOptions):
                return options
            try:
                delivery = await self._collect(source, configuration.file.parent, options)
            except Unanswered as problem:
                delivery = Delivery(problems=[problem.message], wait=problem.wait)
            except Refused as problem:
                delivery = Delivery(problems=[problem.message])
            except Exception as error:
                # One source must not restart the services. The error's own text may hold a secret.
                trace = "".join(traceback.format_tb(error.__traceback__))
                log.error("unexpected error in a source", extra={"series": id, "trace": trace})
                bug = Message(
                    "{name}: unexpected {error}.", name=source.description, error=type(error).__name__
                )
                delivery = Delivery(problems=[bug])
            return await asyncio.to_thread(self._finish, id, source, delivery)

    def _begin(self, id: str, source: Source, if_due: bool) -> ReadOptions | Outcome | None:
        """How to read the source, or what `fetch` returns without reading it."""
        with self._ledger.write() as connection:
            if if_due and not attempts.due(connection, [id]):
                return None
            if until := pauses.paused_until(connection, source):
                attempts.put_off(connection, id, until)
                refusal, waiting = pauses.not_asked(source, until), disputes(connection, id)
                return None if if_due else Outcome(id, source.description, {}, waiting, [], [], refusal, {})
            attempts.begin(connection, id, source)
            stated = Frequency.IN_FORCE if source.in_force else source.frequency
            return ReadOptions(frequency_for(connection, id, stated), source.decimal, source.dates)

    async def _collect(self, source: Source, base: Path, options: ReadOptions) -> Delivery:
        if isinstance(source, FolderSource):
            return await read_folder(source, base, options)
        from tarifwerk.sources.genesis import fetch_table
        from tarifwerk.sources.urls import fetch_url

        if isinstance(source, GenesisSource):
            return Delivery([await fetch_table(source, options, self._settings, self._data)])
        return Delivery([await fetch_url(source, options, self._settings.source_timeout_seconds)])

    def _finish(self, id: str, source: Source, delivery: Delivery) -> Outcome:
        origin = self._ledger.source
        with self._ledger.write() as connection:
            intake = take_in(connection, id, source.unit, delivery.offers, self._actor)
            alert_values(connection, origin, id, intake.disputed, intake.doubts)
            if error := _summary(delivery.problems + intake.problems):
                attempts.fail(connection, origin, id, source, error, delivery.wait)
                if delivery.wait:
                    pauses.pause(connection, source, delivery.wait)
            elif delivery.unfinished:
                attempts.postpone(connection, id, source)
            else:
                attempts.succeed(connection, id, source)
            waiting = disputes(connection, id)
        return Outcome(
            id,
            source.description,
            intake.new,
            waiting,
            intake.warnings,
            delivery.unfinished,
            error,
            intake.understood,
        )


def _summary(problems: list[Message]) -> Message | None:
    if not problems:
        return None
    lines = [
        with_texts_changed(one, lambda text: storable(text[:_LONGEST_FACT]))
        for one in problems[:_MOST_PROBLEMS]
    ]
    if rest := problems[_MOST_PROBLEMS:]:
        lines.append(Message("And {count} more.", count=len(rest)))
    if any(" --" in str(line) for line in lines):
        lines.append(
            Message('In the configuration, an option such as --select TEXT is a key: select = ["TEXT"].')
        )
    return Message("{problems}", problems=Lines(lines))
