"""What pricing must know of the versions that are already published."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.definition_history import DefinitionHistory
from tarifwerk.ledger.tables import upgrades, versions
from tarifwerk.ledger.versions import Version, in_force, repriced
from tarifwerk_tariffs.timeline.approvals import Priced
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet
from tarifwerk_tariffs.timeline.upgrade import Publications


class Publication(NamedTuple):
    """A version, without its figures."""

    tariff: str
    valid_from: date
    known: int
    has_prices: bool = True


def read_publications(connection: Connection, tariffs: Iterable[str]) -> list[Publication]:
    v = versions.c
    query = select(v.tariff, v.valid_from, v.known, v.content.is_not(None)).order_by(v.tariff, v.version)
    return [
        Publication(*row)
        for chunk in chunks(tariffs)
        for row in connection.execute(query.where(v.tariff.in_(chunk), v.reissue.is_(None)))
    ]


def read_upgrades(connection: Connection, tariffs: Iterable[str]) -> dict[str, int]:
    query = select(upgrades).order_by(upgrades.c.rules)
    return {
        row.tariff: row.known
        for chunk in chunks(tariffs)
        for row in connection.execute(query.where(upgrades.c.tariff.in_(chunk)))
    }


def kept_values(
    published: Iterable[Publication], history: DefinitionHistory
) -> dict[tuple[str, date], dict[str, int]]:
    """Under `revisions: ignore`: the change whose values each published date keeps, by series.

    That is the last one that priced it or a later date before the tariff ignored revisions, or else the
    first since which it reads the series.
    """
    kept: dict[tuple[str, date], dict[str, int]] = {}
    restating: dict[str, set[date]] = defaultdict(set)
    for one in published:
        compiled = history.begun_by(one.tariff, one.valid_from, one.known)
        if compiled and compiled.definition.revisions == "restate":
            kept.pop((one.tariff, one.valid_from), None)
        restating[one.tariff].discard(one.valid_from)
        if compiled is None or not one.has_prices:
            continue
        earlier = kept.get((one.tariff, one.valid_from), {})
        kept[one.tariff, one.valid_from] = dict.fromkeys(compiled.series_used(), one.known) | earlier
        # A corrected value that only a later date reads, as previous(X), gives its own date no new version.
        for day in (day for day in restating[one.tariff] if day < one.valid_from):
            kept[one.tariff, day] = dict.fromkeys(kept[one.tariff, day], one.known)
        if compiled.definition.revisions == "restate":
            restating[one.tariff].add(one.valid_from)
    return kept


def publications(
    own: Sequence[Version],
    history: DefinitionHistory,
    known: int,
    upgraded: int | None,
    recompute: Callable[[int, date], Mapping[date, Sheet]],
) -> Publications:
    """Without the versions made from `known` itself, so that the audit finds the repricer's holds."""
    until_now = [version for version in repriced(own) if version.known <= known]
    sheets = {version.version: version.sheet for version in until_now if version.content}
    last_old = max((number for number, sheet in sheets.items() if sheet.rules < RULES), default=0)
    if upgraded is None:
        upgraded = max((version.known for version in until_now if version.version == last_old), default=-1)
    old = [v for v in until_now if v.version <= last_old or (v.known <= upgraded and not v.content)]
    earlier = [version for version in until_now if version.known < known or version in old]
    last_priced = {}
    for version in earlier:
        sheet = sheets.get(version.version)
        if sheet and (compiled := history.by_digest(version.tariff, sheet.definition)):
            last_priced[version.valid_from] = Priced(sheet, compiled)
    at_upgrade = min(upgraded, known)
    return Publications(
        last_priced=last_priced,
        in_force={version.valid_from: sheets[version.version] for version in in_force(earlier)},
        at_upgrade={version.valid_from: sheets[version.version] for version in in_force(old)},
        recompute=lambda through: recompute(at_upgrade, through),
    )
