"""What a ledger must show, given the model's timelines."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.costs.periods import cost_of
from tarifwerk.decisions import holds
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import content_of, in_force, latest_by_date
from tarifwerk.prices.calculations import explanation_of
from tarifwerk.prices.current import usual_sheet
from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.snapshots import sheets_on
from tarifwerk.prices.states import status_of
from tarifwerk.prices.views import sheet_view
from tarifwerk_contracts.subscriber import PriceBook
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.periods import Period
from tarifwerk_tariffs.errors import NotFound
from tests.model.arithmetic import half_up
from tests.model.days import DAYS


class Disagreement(AssertionError):
    pass


def expect(modelled, found, what):
    if modelled != found:
        raise Disagreement(f"{what}: expected {_shown(modelled)}, but the ledger has {_shown(found)}")


def compare_timeline(office, tariff, today, expected, stopped):
    """`stopped` is the model's timeline, if that stops at a date that is due."""
    stored = {str(version.valid_from): version.sheet for version in in_force(office.versions(tariff))}
    with office.ledger.read() as connection:
        status = status_of(connection, tariff, date.fromisoformat(today))
        stop = (stopped.stop.state, stopped.stops_on) if stopped else None
        found = None if status.state in ("current", "ended") else (status.state, str(status.next_on))
        # A wrong price comes first, as it may be why the two stop differently.
        agreed_until = min([each[1] for each in (stop, found) if each], default="9999")
        for day in sorted(expected.keys() & stored.keys()):
            if day < agreed_until or stop == found:
                _compare_sheet(tariff, expected[day], stored[day])
        expect(
            stop, found, f"where {tariff} stops (model: {stopped and stopped.stop}; ledger: {status.reason})"
        )
        expect(sorted(expected), sorted(stored), f"the dates of {tariff}")
        if stopped and stopped.proposal:
            held = holds.proposal(connection, tariff, date.fromisoformat(today))
            compare_prices(f"{tariff}'s held sheet", stopped.proposal, held)


def compare_prices(name, modelled, stored):
    place = f"{name} on {modelled.day}"
    expect(modelled.day, str(stored.valid_from), f"the date of {name}")
    expect(modelled.vat, Fraction(stored.vat), f"VAT of {place}")
    expect(sorted(modelled.prices), sorted(stored.prices), f"the keys of {place}")
    for key, price in modelled.prices.items():
        found, component = stored.prices[key], price.row.component
        places = component.get("gross_round", max(2, len(found["net"].partition(".")[2])))
        vat = Fraction(component.get("vat", modelled.vat))
        expect(price.row.unit, found["unit"], f"the unit of {key} of {place}")
        expect(price.charged, Fraction(found["net"]), f"net {key} of {place}")
        expect(price.computed, Fraction(found.get("computed", found["net"])), f"computed {key} of {place}")
        expect(vat, Fraction(found.get("vat", stored.vat)), f"VAT on {key} of {place}")
        expect(
            half_up(price.charged * (100 + vat) / 100, places),
            Fraction(found["gross"]),
            f"gross {key} of {place}",
        )


def cost_in(office, tariff, customer, against=None):
    readings = {date.fromisoformat(day): Decimal(kwh) for day, kwh in customer["readings"].items()}
    first, last = date.fromisoformat(customer["from"]), date.fromisoformat(customer["until"])
    quantities = {name: Decimal(customer[name]) for name in ("kwh", "kw", "m2")}
    with office.ledger.read() as connection:
        period = Period(first, last, customer["split"], readings)
        options = {"meter": customer["meter"]}
        return cost_of(connection, tariff, period, Customer(options=options, **quantities), against=against)


def check_the_end(office, books, timelines, today):
    """The audit passes, every version is explained, and subscribers and `show` have the same sheets."""
    expect([], audit_ledger(office.ledger).failures, "the audit's failures")
    book, events = PriceBook(":memory:"), office.events()
    book.apply(*reversed(events), *events)
    for tariff in filter(books.ever_published.get, timelines):
        standing = in_force(office.versions(tariff))
        held = [sheet.version for sheet in book.timeline(tariff) if hasattr(sheet, "prices")]
        expect([version.version for version in standing], held, f"a subscriber's timeline of {tariff}")
        for day, version in latest_by_date(office.versions(tariff)).items():
            if version.reason == "suspension":
                expect(
                    True, timelines[tariff].stops_on <= str(day), f"whether {tariff} is suspended on {day}"
                )
        with office.ledger.read() as connection:
            for version in standing:
                explanation_of(connection, version)
            _compare_ways(read_record(connection, [tariff]).facts().without_holds().timeline(tariff), today)
            for day in (day for day in DAYS[::3] if day <= today):
                served, held = _served(connection, tariff, day), book.sheet(tariff, day)
                timeline = timelines[tariff]
                if day < timeline.stops_on or timeline.is_blocked:
                    has_price = day < timeline.stops_on and books.definition_on(tariff, day) is not None
                    expect(has_price, served is not None, f"whether {tariff} has a price on {day}")
                if served:
                    expect(served.version, held and held.version, f"a subscriber's {tariff} on {day}")


def _compare_ways(timeline, today):
    """The routine's sheets are those of the general way, to the byte: the model knows only their prices."""
    before = None
    for sheet in timeline.sheets(date.fromisoformat(today))[0]:
        general = timeline.calculation(before, sheet.valid_from).sheet
        expect(content_of(general), content_of(sheet), f"{timeline.tariff} on {sheet.valid_from}")
        before = sheet


def _served(connection, tariff, day):
    """The quick read and the pages must give what the plain look-up gives."""
    on, what = date.fromisoformat(day), f"the sheet of {tariff} on {day}"
    try:
        version = version_on(connection, tariff, on)
    except NotFound:
        version = None
    view = version and sheet_view(connection, version, on=on)
    paged = {sheet.tariff: sheet for sheet in sheets_on(connection, on, None, None, 100).items}
    expect(view, paged.get(tariff), f"in the pages, {what}")
    expect(view, usual_sheet(connection, tariff, on) or view, what)
    return version


def _compare_sheet(tariff, modelled, stored):
    compare_prices(tariff, modelled, stored)
    expect(
        modelled.provisional, bool(stored.provisional), f"whether {tariff} is provisional on {modelled.day}"
    )


def _shown(value):
    return Decimal(value.numerator) / value.denominator if isinstance(value, Fraction) else value
