"""Polls the sources that are due. Without a configuration it loads none of the code that fetches."""

import asyncio
import logging
from dataclasses import replace
from functools import cached_property
from itertools import starmap
from pathlib import Path
from typing import TYPE_CHECKING

from tarifwerk.bus.connection import Bus
from tarifwerk.ledger.database import Ledger
from tarifwerk.sources.settings import SourceSettings
from tarifwerk.sources.state import forget_sources

if TYPE_CHECKING:
    from tarifwerk.sources.configuration import Configuration
    from tarifwerk.sources.fetching import Fetcher

log = logging.getLogger(__name__)

_LOOK_SECONDS = 1


class Poller:
    def __init__(self, ledger: Ledger, data: Path) -> None:
        self._ledger, self._data, self._settings = ledger, data, SourceSettings()
        self._configuration: Configuration | None = None
        self._has_looked = False

    async def serve(self, bus: Bus) -> None:
        """Until cancelled. Each source has its own task, so that a slow one holds up no other."""
        running: dict[str, asyncio.Task[None]] = {}
        async with asyncio.TaskGroup() as tasks:
            while True:
                running = {id: task for id, task in running.items() if not task.done()}
                for id, configuration in await asyncio.to_thread(self._due):
                    running[id] = running.get(id) or tasks.create_task(self._poll(id, configuration))
                await asyncio.sleep(_LOOK_SECONDS)

    async def poll_due(self) -> None:
        await asyncio.gather(*starmap(self._poll, await asyncio.to_thread(self._due)))

    @cached_property
    def _fetcher(self) -> "Fetcher":
        from tarifwerk.sources.fetching import Fetcher

        return Fetcher(self._ledger, self._data, self._settings, "scheduler")

    def _due(self) -> list[tuple[str, "Configuration"]]:
        if self._ledger.is_rehearsal:
            return []
        configuration = self._read()
        # Only after an edit: two schedulers with different files must not undo each other for ever.
        is_same = configuration.is_same_as(self._configuration) if configuration else not self._configuration
        if not is_same or not self._has_looked:
            if configuration is None:
                forget_sources(self._ledger)
            else:
                self._fetcher.enrol(configuration)
                if configuration.problem:
                    log.warning("%s", configuration.problem)
            self._configuration, self._has_looked = configuration, True
        return [(id, configuration) for id in self._fetcher.due(configuration)] if configuration else []

    def _read(self) -> "Configuration | None":
        if (file := self._settings.configuration_file(self._data)) is None:
            return None
        from tarifwerk.sources.configuration import read_configuration

        found = read_configuration(file)
        if not found.is_readable and self._configuration:
            return replace(found, sources=self._configuration.sources)
        return found

    async def _poll(self, id: str, configuration: "Configuration") -> None:
        if (outcome := await self._fetcher.fetch(configuration, id, if_due=True)) is None:
            return
        if outcome.new:
            log.info("index values fetched", extra={"series": id, "values": len(outcome.new)})
        for message in filter(None, [*outcome.warnings, outcome.error]):
            log.warning("%s", message, extra={"series": id})
