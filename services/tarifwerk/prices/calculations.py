"""What the engine adds to a stored version: its explanation, and a customer's cost."""

from sqlalchemy import Connection

from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.lookup import preceding
from tarifwerk.prices.views import definition_content
from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.explain import Explanation, explain
from tarifwerk_tariffs.format.definition import Definition


def definition_of(connection: Connection, version: Version) -> Definition:
    return Definition.model_validate_json(definition_content(connection, version))


def explanation_of(connection: Connection, version: Version) -> Explanation:
    """From what was known when the version was made."""
    facts, before = (
        read_record(connection, [version.tariff]).facts(version.known),
        preceding(connection, version),
    )
    return explain(facts, version.tariff, before.sheet if before else None, version.sheet)


def quote_on(connection: Connection, version: Version, customer: Customer) -> Quote:
    return quote(definition_of(connection, version), version.sheet, customer)
