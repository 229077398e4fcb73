"""Decisions as the ledger stores them."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any, NamedTuple

import orjson
from sqlalchemy import Connection, func, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import decisions
from tarifwerk_tariffs.timeline.sheets import Sheet


class DecisionRow(NamedTuple):
    tariff: str
    change: int
    valid_from: date
    kind: str
    figures: str
    charged: str  # JSON by key: a net price with its unit, or null to lift. Release 1 stored the bare price

    @property
    def nets(self) -> dict[str, str | None]:
        return {key: one["net"] if isinstance(one, dict) else one for key, one in self._stored.items()}

    @property
    def is_waiver_of_release_1(self) -> bool:
        """It lifted a waiver by naming the computed price, so the row alone does not say which it is."""
        return any(isinstance(one, str) for one in self._stored.values())

    @property
    def _stored(self) -> dict[str, Any]:
        return dict(orjson.loads(self.charged))


def stored_charges(nets: Mapping[str, str | None], sheet: Sheet) -> str:
    charged = {key: net and {"net": net, "unit": sheet.prices[key]["unit"]} for key, net in nets.items()}
    return orjson.dumps(charged).decode()


def read_releases(connection: Connection, tariffs: Iterable[str]) -> dict[str, date]:
    """The date up to which each is released early."""
    d = decisions.c
    query = select(d.tariff, func.max(d.valid_from)).where(d.kind == "released").group_by(d.tariff)
    return {
        tariff: day
        for chunk in chunks(tariffs)
        for tariff, day in connection.execute(query.where(d.tariff.in_(chunk)))
    }


def read_decisions(connection: Connection, tariffs: Iterable[str]) -> list[DecisionRow]:
    query = select(*(decisions.c[name] for name in DecisionRow._fields)).order_by(decisions.c.change)
    return [
        DecisionRow(*row)
        for chunk in chunks(tariffs)
        for row in connection.execute(query.where(decisions.c.tariff.in_(chunk)))
    ]
