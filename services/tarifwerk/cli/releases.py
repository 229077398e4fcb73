"""release."""

from datetime import date
from typing import Annotated

from tarifwerk.cli.options import Family, Reason, Tariffs, day
from tarifwerk.cli.output import Json, counted, note, print_json, progress, say
from tarifwerk.clock import today
from tarifwerk.decisions import releases
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.states import Selection
from tarifwerk.wiring.environment import actor, existing_ledger

_MOST_NAMED = 10


def release(
    on: Annotated[date, day(help="The last date that falls due.")],
    reason: Reason,
    tariffs: Tariffs = None,
    family: Family = None,
    json: Json = False,
) -> None:
    """Make the dates up to this one due now. Approval still applies."""
    selection, by = Selection(names=tariffs or (), family=family), Provenance(actor(), reason)
    with existing_ledger() as ledger, progress("Finding dates") as report:
        released = releases.release(ledger, selection, on, by, today(), report)
    if json:
        print_json(released)
    elif released.tariffs:
        say(f"Released {counted(len(released.tariffs), 'tariff')} up to {on}.")
        if cited := released.cited:
            more = f" and {len(cited) - _MOST_NAMED:,} more" if cited[_MOST_NAMED:] else ""
            say(f"Also released, as these use their prices: {', '.join(cited[:_MOST_NAMED])}{more}.")
        note("Next: `tarifwerk run --once`")
    else:
        say(f"Nothing to release: every date up to {on} is published or released already.")
