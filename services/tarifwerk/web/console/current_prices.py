"""Today's prices of a page of tariffs, in as many queries as one tariff would take."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from sqlalchemy import Connection

from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.web.console.price_names import PriceNames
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
    names: PriceNames
    last_move: Move | None
    starts_on: date | None  # of a tariff that is not valid today: when it will be
    ended_on: date | None  # or else when it last was


def prices_today(connection: Connection, ids: Sequence[str], today: date) -> dict[str, Today]:
    facts, histories = read_record(connection, ids).facts(), read_versions(connection, ids)
    return {id: _today(facts.timeline(id), in_force(histories.get(id, [])), today) for id in ids}


def _today(timeline: Timeline, standing: Sequence[Version], today: date) -> Today:
    past = [version for version in standing if version.valid_from <= today]
    compiled = timeline.definition_on(today)
    # The rule of `lookup.version_on`: a later date that has no sheet yet outdates the last one.
    is_in_force = bool(past) and today <= (past[-1].valid_until or today)
    if is_in_force and past[-1] is standing[-1]:
        is_in_force = bool(compiled) and not timeline.next_sheet_date(past[-1].valid_from, today)
    prices = past[-1].sheet.prices if is_in_force else {}
    leading: dict[str, str] = {}
    for key in sorted(prices, key=lambda key: not prices[key]["net"].strip("0.")):
        leading.setdefault(key.partition(".")[0], key)
    definitions = [each.definition for each in timeline.definitions]
    begun = [definition for definition in definitions if definition.valid_from <= today]
    starts_on = next((d.valid_from for d in definitions if d.valid_from > today and not compiled), None)
    ended_on = begun[-1].valid_until if begun and not compiled and not starts_on else None
    names = PriceNames(*begun[-2:])
    return Today(prices, list(leading.values()), names, _last_move(past), starts_on, ended_on)


def _last_move(past: Sequence[Version]) -> Move | None:
    for later, earlier in pairwise(reversed(past)):
        old = earlier.sheet.prices
        for key, price in later.sheet.prices.items():
            if key not in old or (old[key]["net"], old[key]["unit"]) != (price["net"], price["unit"]):
                return Move(later.valid_from, key, old.get(key), price)
    return None
