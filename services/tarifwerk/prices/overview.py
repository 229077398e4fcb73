"""Today's prices of a page of tariffs, in as many queries as one tariff would take."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.prices.lookup import in_force_on
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import Price
from tarifwerk_tariffs.timeline.walk import Timeline


@dataclass(frozen=True)
class Move:
    on: date
    key: str  # the first price that moved
    old: Price | None
    new: Price


@dataclass(frozen=True)
class Today:
    prices: dict[str, Price]  # empty, unless a sheet is in force today
    leading: list[str]  # the first key of each component
    definitions: list[Definition]  # those that name the prices and the last move
    last_move: Move | None
    starts_on: date | None  # of a tariff that is not valid today: when it will be
    ended_on: date | None  # or else when it last was


def prices_today(connection: Connection, ids: Sequence[str], today: date) -> dict[str, Today]:
    facts, histories = read_record(connection, ids).facts(), read_versions(connection, ids)
    return {id: _today(facts.timeline(id), in_force(histories.get(id, [])), today) for id in ids}


def _today(timeline: Timeline, standing: Sequence[Version], today: date) -> Today:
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
    return Today(prices, list(leading.values()), begun[-2:], _last_move(past), starts_on, ended_on)


def _last_move(past: Sequence[Version]) -> Move | None:
    for later, earlier in pairwise(reversed(past)):
        old = earlier.sheet.prices
        for key, price in later.sheet.prices.items():
            if key not in old or (old[key]["net"], old[key]["unit"]) != (price["net"], price["unit"]):
                return Move(later.valid_from, key, old.get(key), price)
    return None
