"""The rules that an organisation sets for its own decisions. Each switch is a change in the hash chain."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, select

from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.tables import changes, policies
from tarifwerk_tariffs.errors import Refused

FOUR_EYES = "four-eyes"


@dataclass(frozen=True)
class Switch:
    change: int
    is_on: bool
    actor: str
    reason: str | None
    recorded_at: str


@dataclass(frozen=True)
class Policy:
    name: str
    is_on: bool
    switches: list[Switch]  # oldest first


def four_eyes_policy(connection: Connection) -> Policy:
    p, c = policies.c, changes.c
    query = select(p.change, p.is_on, c.actor, c.reason, c.recorded_at).join(changes, c.id == p.change)
    rows = connection.execute(query.where(p.name == FOUR_EYES).order_by(p.change))
    switches = [Switch(*row) for row in rows]
    return Policy(FOUR_EYES, bool(switches) and switches[-1].is_on, switches)


def switch_four_eyes(connection: Connection, is_on: bool, provenance: Provenance) -> Policy:
    """Records nothing if the policy stands so already."""
    if not provenance.reason:
        raise Refused("a decision needs a reason")
    if four_eyes_policy(connection).is_on != is_on:
        record_change(connection, provenance, policies, [{"name": FOUR_EYES, "is_on": is_on}])
    return four_eyes_policy(connection)


def last_switch_before(switches: Sequence[Switch], change: int) -> Switch | None:
    return next((switch for switch in reversed(switches) if switch.change < change), None)
