"""Brings the working state in line with tariffs' definitions: their rows and what they depend on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from sqlalchemy import Connection, bindparam, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.decisions import read_releases
from tarifwerk.ledger.definition_history import family_among
from tarifwerk.ledger.demands import demands_of, record_demands
from tarifwerk.ledger.tables import dependencies, tariffs
from tarifwerk.ledger.tariffs import families_of
from tarifwerk.ledger.versions import read_versions, version_columns
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition

_UNPRICED = {"revision": 0, "state": "current"}


def enrol(connection: Connection, all_compiled: Mapping[str, Sequence[CompiledDefinition]]) -> None:
    families = families_of(connection, all_compiled.keys())
    new: list[dict[str, Any]] = []
    known = []
    for id, own in all_compiled.items():
        if not own:
            continue
        latest = own[-1].definition
        family = families.get(id) or family_among(own)
        described = {"name": storable(latest.name), "kind": latest.kind, "family": family}
        if id in families:
            known.append({"tariff": id, **described})
        else:
            new.append({"id": id, **described, **_UNPRICED})
    if known:
        connection.execute(tariffs.update().where(tariffs.c.id == bindparam("tariff")), known)
    if new:
        # A tariff that a restore has lost has versions, which withdrew its sheets. Its chain goes on.
        withdrawn = read_versions(connection, all_compiled.keys() - families.keys())
        connection.execute(
            tariffs.insert(), [row | version_columns(withdrawn.get(row["id"], [])) for row in new]
        )
    connection.execute(dependencies.delete().where(dependencies.c.tariff.in_(all_compiled)))
    if links := [link for id, own in all_compiled.items() for link in links_of(id, own)]:
        connection.execute(dependencies.insert(), links)
    every = (compiled for own in all_compiled.values() for compiled in own)
    record_demands(connection, demands_of(every, read_releases(connection, all_compiled)))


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
        raise Refused("tariffs cannot use each other's prices in a circle: {circle}", circle=circle) from None


def links_of(tariff: str, all_compiled: Sequence[CompiledDefinition]) -> Iterator[dict[str, object]]:
    watched = {compiled.vat_series for compiled in all_compiled}
    watched |= {spec.series for c in all_compiled for spec in c.definition.inputs.values() if spec.immediate}
    for series in {series for compiled in all_compiled for series in compiled.series_used()}:
        yield {"kind": "series", "source": series, "tariff": tariff, "watched": series in watched}
    for series in {series for compiled in all_compiled for series in compiled.series_read_ahead()}:
        yield {"kind": "ahead", "source": series, "tariff": tariff, "watched": False}
    for cited in {cited for compiled in all_compiled for cited in compiled.tariffs_cited()}:
        yield {"kind": "tariff", "source": cited, "tariff": tariff, "watched": True}
