"""The sheet and the customer that a form asks about."""

from contextlib import suppress
from dataclasses import dataclass

from sqlalchemy import Connection

from tarifwerk.clock import read_moment, today
from tarifwerk.ledger.tables import tariffs
from tarifwerk.ledger.versions import Version, in_force
from tarifwerk.prices.calculations import definition_of
from tarifwerk.prices.lookup import chosen, last_until, tariff_row, version_on, versions_of
from tarifwerk.prices.states import TariffStatus, tariff_statuses
from tarifwerk.web.console.forms import Form, quantity, whole
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.values.notation import read_date


@dataclass(frozen=True)
class Shown:
    version: Version
    definition: Definition
    names: PriceNames
    standing: list[Version]  # the timeline as it is now
    is_todays: bool
    superseded_by: int | None
    under_review: bool


def status_of(connection: Connection, tariff: str) -> TariffStatus:
    return tariff_statuses(connection, today(), tariffs.c.id == tariff_row(connection, tariff).id)[0]


def sheet_asked_for(connection: Connection, tariff: str, form: Form) -> Shown | None:
    """Unasked, today's. Where there is none, the nearest, which the page marks as not in force."""
    history, todays, version = versions_of(connection, tariff), None, None
    standing = in_force(history)
    with suppress(NotFound):
        todays = version_on(connection, tariff, today())
    with form.attempt():
        asked = (
            form.optional("on", read_date),
            form.optional("known_at", read_moment),
            form.optional("version", whole),
        )
        nearest = todays or last_until(standing, today()) or next(iter(standing), None)
        version = chosen(connection, tariff, *asked) if any(asked) else nearest
    if version is None:
        return None
    definition, review_from = definition_of(connection, version), tariff_row(connection, tariff).review_from
    return Shown(
        version,
        definition,
        PriceNames(definition),
        standing,
        is_todays=version == todays,
        superseded_by=next((v.version for v in history if v.supersedes == version.version), None),
        under_review=review_from is not None and review_from <= version.valid_from,
    )


def customer_in(form: Form) -> Customer:
    options = {name: form.text(f"option.{name}") for name in form.named("option.")}
    return Customer(form.optional("kwh", quantity), form.optional("kw", quantity), options)
