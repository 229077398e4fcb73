"""fetch, and sources with accept and dismiss."""

import asyncio
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated

import typer

from tarifwerk.cli.importing import describe
from tarifwerk.cli.options import Reason
from tarifwerk.cli.output import WAITING, Json, counted, new_values, note, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.changes import Provenance
from tarifwerk.sources.on_request import configuration_for, configured_states, fetch_now, no_source
from tarifwerk.sources.state import CONFIGURATION, Dispute, SourceState, dismissals, disputes
from tarifwerk.wiring.environment import actor, data_folder, opened_ledger, reading, writing
from tarifwerk_tariffs.values.notation import read_typed_value

if TYPE_CHECKING:
    from tarifwerk.sources.disputes import Ruling
    from tarifwerk.sources.fetching import Outcome

app = typer.Typer(help="List the index sources, and accept or dismiss values that wait.")

Series = Annotated[str, typer.Argument(metavar="SERIES")]
Period = Annotated[str | None, typer.Argument(metavar="PERIOD", help="As `tarifwerk sources` lists it.")]
Value = Annotated[str | None, typer.Argument(metavar="VALUE", help="The offered value that you saw.")]
Everything = Annotated[bool, typer.Option("--all", help="Every value of the series that waits.")]
_NEGATIVE_VALUES = {"ignore_unknown_options": True}


def fetch(
    series: Annotated[
        list[str] | None, typer.Argument(metavar="SERIES...", help="Default: all that have a source.")
    ] = None,
    json: Json = False,
) -> None:
    """Fetch index values from their sources now, due or not."""
    configuration = configuration_for(data_folder(), series or ())
    with opened_ledger() as ledger:
        outcomes = asyncio.run(fetch_now(ledger, data_folder(), configuration, series or (), actor()))
    waiting = [dispute for outcome in outcomes for dispute in outcome.disputes]
    if json:
        print_json({"sources": outcomes, "problem": configuration.problem})
    for outcome in outcomes:
        _report(outcome, json)
    if not json:
        _print_disputes(waiting)
    if configuration.problem:
        note(str(configuration.problem))
    if configuration.problem or any(outcome.error for outcome in outcomes):
        raise typer.Exit(1)
    if waiting or any(outcome.unfinished for outcome in outcomes):
        raise typer.Exit(WAITING)


@app.command("list")
def list_all(
    dismissed: Annotated[
        bool, typer.Option("--dismissed", help="List the dismissed values instead, with who and why.")
    ] = False,
    json: Json = False,
) -> None:
    """List the sources and the values that wait for a decision."""
    if dismissed:
        return _list_dismissals(json)
    with reading() as connection:
        states, waiting = configured_states(connection, data_folder()), disputes(connection)
    if json:
        print_json({"sources": states, "disputes": waiting})
    else:
        _print_states(states)
        _print_disputes(waiting)
    if waiting or any(state.error for state in states):
        raise typer.Exit(WAITING)
    return None


@app.command(context_settings=_NEGATIVE_VALUES)
def accept(
    series: Series,
    reason: Reason,
    period: Period = None,
    value: Value = None,
    everything: Everything = False,
    json: Json = False,
) -> None:
    """Record an offered value as a correction. Prices that rest on it are recalculated."""
    _decide("accepted", series, period, value, everything, reason, json)


@app.command(context_settings=_NEGATIVE_VALUES)
def dismiss(
    series: Series,
    reason: Reason,
    period: Period = None,
    value: Value = None,
    everything: Everything = False,
    json: Json = False,
) -> None:
    """Keep what is recorded. The offered value raises no alert again."""
    _decide("dismissed", series, period, value, everything, reason, json)


def _decide(
    ruling: "Ruling",
    series: str,
    period: str | None,
    value: str | None,
    everything: bool,
    reason: str,
    json: bool,
) -> None:
    from tarifwerk.sources.disputes import settle

    seen = None
    if period and value and not everything:
        seen = {period.strip().upper(): read_typed_value(value)}
    elif period or not everything:
        raise typer.BadParameter("name the period and the offered value, or give --all")
    with writing() as connection:
        values = settle(connection, series, ruling, seen, Provenance(actor(), reason))
    if json:
        print_json({"series": series, ruling: values})
    else:
        say(f"{ruling.capitalize()} {counted(len(values), 'value')} of {series}.")
        table(("Period", "Offered"), values.items())


def _report(outcome: "Outcome", json: bool) -> None:
    if not json and (outcome.new or not outcome.error):
        say(f"{outcome.series} ({outcome.source}): recorded {new_values(outcome.new)}.")
    for file, understood in outcome.understood.items():
        note(f"{outcome.series}: {file}\n{describe(understood)}")
    for warning in outcome.warnings:
        note(f"{outcome.series}: Warning: {warning}")
    for name in outcome.unfinished:
        note(
            f"{outcome.series}: {name} is changing, or its last line has no line break. "
            "It is read once it has stayed the same for a minute."
        )
    if outcome.error:
        note(f"{outcome.series} failed: {outcome.error}")


def _print_states(states: Sequence[SourceState]) -> None:
    def when(time: str | None) -> str | None:
        return time and local_time(time)

    def word(state: SourceState) -> str:
        if state.error:
            return "failing"
        return "ok" if state.last_success else "not fetched yet"

    table(
        ("Series", "State", "Last success", "Next attempt", "Source"),
        [(s.series, word(s), when(s.last_success), when(s.next_attempt), s.description) for s in states],
    )
    for state in states:
        if state.error:
            say(f"\n{state.error}" if state.series == CONFIGURATION else f"\n{state.series}: {state.error}")
    if not states:
        say(str(no_source(data_folder())))


def _print_disputes(waiting: Sequence[Dispute]) -> None:
    if not waiting:
        return
    say()
    table(
        ("Series", "Period", "Recorded", "Offered", "Found", "Source"),
        [(d.series, d.period, _recorded(d), d.offered, local_time(d.found_at), d.source) for d in waiting],
    )
    for series, warning in dict.fromkeys((d.series, str(d.warning)) for d in waiting if d.warning):
        say(f"{series} waits because: {warning}")
    first = waiting[0]
    example = f"{first.series} {first.period} {first.offered:f} --reason TEXT"
    note(f"\nTo decide: `tarifwerk sources accept {example}`, or `dismiss` alike.")


def _list_dismissals(json: bool) -> None:
    with reading() as connection:
        found = dismissals(connection)
    if json:
        print_json(found)
    elif found:
        table(
            ("Series", "Period", "Offered", "Dismissed", "By", "Reason"),
            [(d.series, d.period, d.offered, local_time(d.dismissed_at), d.actor, d.reason) for d in found],
        )
    else:
        say("No value was dismissed.")


def _recorded(dispute: Dispute) -> Decimal | str:
    if dispute.recorded is None:
        return "nothing" if dispute.warning else "withdrawn"
    return dispute.recorded
