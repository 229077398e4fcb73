"""What the engine adds to a stored version: its explanation, and a customer's cost."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.predecessors import predecessor
from tarifwerk.prices.views import definition_content
from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.explain import Explanation, explain
from tarifwerk_tariffs.format.definition import Definition


class VersionExplanation(Explanation):
    version: int


@dataclass(frozen=True)
class VersionQuote(Quote):
    tariff: str
    version: int


def definitions_of(connection: Connection, tariff: str) -> list[Definition]:
    """As they stand now, by date."""
    return [each.definition for each in read_record(connection, [tariff]).facts().definitions.get(tariff, [])]


def definition_of(connection: Connection, version: Version) -> Definition:
    return Definition.model_validate_json(definition_content(connection, version))


def definitions_behind(connection: Connection, versions: Iterable[Version]) -> dict[int, Definition]:
    """By the number of each version that has prices. Versions of one definition share the object."""
    priced = [version for version in versions if version.content]
    samples = {version.sheet.definition: version for version in priced}
    by_digest = {digest: definition_of(connection, version) for digest, version in samples.items()}
    return {version.version: by_digest[version.sheet.definition] for version in priced}


def explanation_of(
    connection: Connection, version: Version, known_at: datetime | None = None
) -> VersionExplanation:
    before, known = predecessor(connection, version, known_at)
    facts = read_record(connection, [version.tariff]).facts(known)
    explanation = explain(facts, version.tariff, before.sheet if before else None, version.sheet)
    return VersionExplanation(**dict(explanation), version=version.version)


def quote_on(connection: Connection, version: Version, customer: Customer) -> VersionQuote:
    cost = quote(definition_of(connection, version), version.sheet, customer)
    return VersionQuote(**vars(cost), tariff=version.tariff, version=version.version)
