"""Today's prices of a page of tariffs, in as many queries as one tariff would take."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.definition_history import DefinitionHistory
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.prices.lookup import in_force_on
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.rows import by_new_keys
from tarifwerk_tariffs.timeline.sheets import Price
from tarifwerk_tariffs.timeline.walk import Timeline


@dataclass(frozen=True)
class Move:
    on: date
    key: str  # the first price that moved
    old: Price | None
    new: Price
    definition: Definition  # the one that has the key


@dataclass(frozen=True)
class Today:
    prices: dict[str, Price]  # empty, unless a sheet is in force today
    leading: list[str]  # the first key of each component
    definitions: list[Definition]  # those that name the prices
    last_move: Move | None
    next_move: Move | None  # of a sheet that is published and not yet in force
    starts_on: date | None  # of a tariff that is not valid today: when it will be
    ended_on: date | None  # or else when it last was


def prices_today(connection: Connection, ids: Sequence[str], today: date) -> dict[str, Today]:
    record, histories = read_record(connection, ids), read_versions(connection, ids)
    facts = record.facts()
    return {
        id: _today(record.history, facts.timeline(id), in_force(histories.get(id, [])), today) for id in ids
    }


def _today(history: DefinitionHistory, timeline: Timeline, standing: Sequence[Version], today: date) -> Today:
    past = [version for version in standing if version.valid_from <= today]
    compiled = timeline.definition_on(today)
    prices: dict[str, Price] = {}
    if past and past[-1] is not standing[-1]:  # the next sheet is published, so none is missing
        prices = past[-1].sheet.prices if today <= (past[-1].valid_until or today) else {}
    elif past and in_force_on(timeline, past[-1], today):
        prices = past[-1].sheet.prices
    leading: dict[str, str] = {}
    for key in sorted(prices, key=lambda key: not prices[key]["net"].strip("0.")):
        leading.setdefault(key.partition(".")[0], key)
    definitions = [each.definition for each in timeline.definitions]
    begun = [definition for definition in definitions if definition.valid_from <= today]
    starts_on = next((d.valid_from for d in definitions if d.valid_from > today and not compiled), None)
    ended_on = begun[-1].valid_until if begun and not compiled and not starts_on else None
    last_move = _first_move(history, reversed(list(pairwise(past))))
    next_move = _first_move(history, (pair for pair in pairwise(standing) if pair[1].valid_from > today))
    return Today(prices, list(leading.values()), begun[-2:], last_move, next_move, starts_on, ended_on)


def _first_move(history: DefinitionHistory, pairs: Iterable[tuple[Version, Version]]) -> Move | None:
    for earlier, later in pairs:
        then, now = (history.by_digest(one.tariff, one.sheet.definition) for one in (earlier, later))
        if then is None or now is None:  # a damaged definition is the audit's to report
            return None
        old = by_new_keys(earlier.sheet.prices, then.definition, now.definition)
        for key, price in later.sheet.prices.items():
            if key not in old or (old[key]["net"], old[key]["unit"]) != (price["net"], price["unit"]):
                return Move(later.valid_from, key, old.get(key), price, now.definition)
    return None
