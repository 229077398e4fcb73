"""Appends decisions. Each tariff gets a row of its own, so that its evidence stands alone."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.marks import mark_tariffs
from tarifwerk.ledger.tables import decisions
from tarifwerk_tariffs.errors import Refused


class NewDecision(NamedTuple):
    tariff: str
    valid_from: date
    kind: str
    figures: str = ""
    charged: str = "{}"


def record_decisions(connection: Connection, new: Iterable[NewDecision], provenance: Provenance) -> None:
    """A change holds one decision for each tariff, so a tariff's further dates go into further changes."""
    if not provenance.reason:
        raise Refused("a decision needs a reason")
    by_tariff = defaultdict(list)
    for decision in sorted(new):
        by_tariff[decision.tariff].append(decision)
    for together in zip_longest(*by_tariff.values()):
        record_change(connection, provenance, decisions, [one._asdict() for one in together if one])
    by_first_date = defaultdict(list)
    for tariff, own in by_tariff.items():
        by_first_date[own[0].valid_from].append(tariff)
    for day, ids in by_first_date.items():
        mark_tariffs(connection, ids, day)
