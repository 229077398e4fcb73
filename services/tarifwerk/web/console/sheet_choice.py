"""The sheet and the customer that a form asks about."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from tarifwerk.clock import today
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.versions import Version, in_force
from tarifwerk.prices.calculations import definition_of
from tarifwerk.prices.lookup import chosen, day_meant, last_until, version_on, versions_of
from tarifwerk.prices.views import sheet_view
from tarifwerk.web.console.forms import Form, whole
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk_tariffs.costs.customers import FIELDS, Customer
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.format.definition import Definition

MOST_SUGGESTED = 200  # tariffs, in a field that takes any id


@dataclass(frozen=True)
class Shown:
    version: Version
    definition: Definition
    names: PriceNames
    standing: list[Version]  # the timeline as it is now
    is_todays: bool
    superseded_by: int | None
    may_be_restated: bool
    known_at: datetime | None


def sheet_asked_for(connection: Connection, tariff: str, form: Form) -> Shown | None:
    """Unasked, today's. Where there is none, the nearest, which the page marks as not in force."""
    standing = in_force(versions_of(connection, tariff))
    todays = version = on = known_at = number = None
    with suppress(NotFound):
        todays = version_on(connection, tariff, today())
    with form.attempt():
        on, known_at = form.optional("on", form.date), form.optional("known_at", form.moment)
        number = form.optional("version", whole)
        nearest = todays or last_until(standing, today()) or next(iter(standing), None)
        version = chosen(connection, tariff, on, known_at, number) if on or known_at or number else nearest
    if version is None:
        return None
    definition = definition_of(connection, version)
    as_asked = sheet_view(connection, version, known_at, day_meant(on, number))
    return Shown(
        version,
        definition,
        PriceNames(definition),
        standing,
        known_at=known_at,
        is_todays=version == todays,
        superseded_by=sheet_view(connection, version).superseded_by,
        may_be_restated=as_asked.may_be_restated,
    )


def customer_in(form: Form) -> Customer:
    options = {name: form.text(f"option.{name}") for name in form.named("option.")}
    quantities = {name: form.optional(name, form.quantity) for name in FIELDS.values()}
    return Customer(options=options, **quantities)
