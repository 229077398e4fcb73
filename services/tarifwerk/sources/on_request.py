"""Fetching and listing the sources when a person asks, rather than when they are due."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from sqlalchemy import Connection

from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.sources.configuration import Configuration, read_configuration
from tarifwerk.sources.fetching import Fetcher, Outcome
from tarifwerk.sources.settings import SourceSettings
from tarifwerk.sources.state import CONFIGURATION, SourceState, source_states
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message, Step


def configuration_for(data: Path, ids: Sequence[str]) -> Configuration:
    """Refuses unless these series have a source, or with none named, unless any has."""
    configuration = _configuration(data)
    if configuration is None:
        raise Refused.of(no_source(data))
    file = configuration.file
    if unknown := [id for id in ids if id not in configuration.sources]:
        if configuration.problem:
            raise NotFound.of_all([configuration.problem])
        raise NotFound("{file} has no [series.{id}]", file=file, id=unknown[0])
    if not configuration.sources and not configuration.problem:
        raise Refused("{file} names no source: each begins with a line like [series.hel]", file=file)
    return configuration


async def fetch_now(
    ledger: Ledger, data: Path, configuration: Configuration, ids: Sequence[str], actor: str
) -> list[Outcome]:
    if ledger.is_rehearsal:
        raise Refused("this ledger is a rehearsal, and polls no source", next_step=Step("import", "FILE"))
    fetcher = Fetcher(ledger, data, SourceSettings(), Provenance(actor).actor)
    fetcher.enrol(configuration)
    fetches = [fetcher.fetch(configuration, id) for id in dict.fromkeys(ids or configuration.sources)]
    return [outcome for outcome in await asyncio.gather(*fetches) if outcome]


def configured_states(connection: Connection, data: Path) -> list[SourceState]:
    """By the configuration as it is now, though no scheduler may have seen it yet."""
    recorded, configuration = source_states(connection), _configuration(data)
    if configuration is None:
        return recorded
    known = {state.series: state for state in recorded}
    states = known if configuration.problem else {}
    for id, source in configuration.sources.items():
        states[id] = replace(known.get(id, SourceState(id, "")), description=source.description)
    if problem := configuration.problem:
        states[CONFIGURATION] = SourceState(CONFIGURATION, str(configuration.file), error=problem)
    return [states[id] for id in sorted(states)]


def no_source(data: Path) -> Message:
    return Message(
        "No source is configured: write {file}, or set TARIFWERK_SOURCES.", file=data / CONFIGURATION
    )


def _configuration(data: Path) -> Configuration | None:
    file = SourceSettings().configuration_file(data)
    return read_configuration(file) if file else None
