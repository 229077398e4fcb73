"""Checks where the ledger says that earlier pricing rules ended. Moving that line would excuse a forgery."""

from collections.abc import Iterator

from sqlalchemy import Connection, exists, select

from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.tables import upgrades, versions
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.sheets import RULES

_MOST_NAMED = 100


def false_upgrades(connection: Connection) -> Iterator[Failure]:
    if connection.scalar(select(upgrades.c.tariff).limit(1)) is None:
        return
    v, has_todays_rules = versions.c, versions.c.content.contains(f'"rules":{RULES}')
    first = connection.execute(
        select(v.position, v.known).where(has_todays_rules).order_by(v.position).limit(1)
    ).first()
    latest = first.known if first else last_change(connection)
    was_priced = exists().where(v.tariff == upgrades.c.tariff, v.known <= upgrades.c.known)
    is_false = (upgrades.c.known > latest) | (upgrades.c.rules != RULES) | ~was_priced
    for tariff in connection.scalars(select(upgrades.c.tariff).where(is_false).limit(_MOST_NAMED)):
        yield Failure(str(tariff), None, "upgrades", Message("names an upgrade that cannot have happened"))
    if first:
        later = select(v.tariff, v.version).where(
            v.position > first.position, ~has_todays_rules, v.reissue.is_(None)
        )
        for tariff, version in connection.execute(later.limit(_MOST_NAMED)):
            message = Message("claims earlier pricing rules, but was recorded after the upgrade")
            yield Failure(tariff, version, "rules", message)
