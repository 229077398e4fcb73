"""Brings the working state in line with tariffs' definitions: their rows and what they depend on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from sqlalchemy import Connection, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.demands import record_demands
from tarifwerk.ledger.tables import dependencies, tariffs
from tarifwerk_tariffs.clauses import Contract
from tarifwerk_tariffs.errors import Refused

_UNPRICED = {"revision": 0, "state": "current", "last_version": 0, "last_hash": ""}


def enrol(connection: Connection, contracts: Mapping[str, Sequence[Contract]]) -> None:
    known = set(connection.scalars(select(tariffs.c.id).where(tariffs.c.id.in_(contracts))))
    new = []
    for id, latest in ((id, own[-1].definition) for id, own in contracts.items() if own):
        described = {"name": storable(latest.name), "kind": latest.kind}
        if id in known:
            connection.execute(tariffs.update().where(tariffs.c.id == id).values(described))
        else:
            new.append({"id": id, **described, **_UNPRICED})
    if new:
        connection.execute(tariffs.insert(), new)
    connection.execute(dependencies.delete().where(dependencies.c.tariff.in_(contracts)))
    if links := [link for id, own in contracts.items() for link in _links(id, own)]:
        connection.execute(dependencies.insert(), links)
    record_demands(connection, [contract for own in contracts.values() for contract in own])


def citations(connection: Connection) -> dict[str, list[str]]:
    cites = defaultdict(list)
    for link in connection.execute(select(dependencies).where(dependencies.c.kind == "tariff")):
        cites[link.tariff].append(link.source)
    return cites


def refuse_circle(cites: Mapping[str, Iterable[str]]) -> None:
    try:
        TopologicalSorter(cites).prepare()
    except CycleError as error:
        circle = " cites ".join(reversed(error.args[1]))
        raise Refused(f"tariffs cannot cite each other in a circle: {circle}") from None


def _links(tariff: str, contracts: Sequence[Contract]) -> Iterator[dict[str, object]]:
    watched = {contract.vat_series for contract in contracts}
    watched |= {spec.series for c in contracts for spec in c.definition.inputs.values() if spec.immediate}
    for series in {series for contract in contracts for series in contract.series_used()}:
        yield {"kind": "series", "source": series, "tariff": tariff, "watched": series in watched}
    for cited in {cited for contract in contracts for cited in contract.tariffs_cited()}:
        yield {"kind": "tariff", "source": cited, "tariff": tariff, "watched": True}
