"""fetch, and sources with accept and dismiss."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated

import typer
from sqlalchemy import Connection

from tarifwerk.cli.options import Reason
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.changes import Provenance
from tarifwerk.sources.state import CONFIGURATION, Dispute, SourceState, dismissals, disputes, source_states
from tarifwerk.wiring.environment import actor, data_folder, opened_ledger, reading, writing
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.values.notation import read_argument

if TYPE_CHECKING:
    from tarifwerk.sources.configuration import Configuration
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
    if (configuration := _configuration()) is None:
        raise Refused(_no_source())
    if unknown := [id for id in series or () if id not in configuration.sources]:
        raise NotFound(configuration.problem or f"{configuration.file} has no [series.{unknown[0]}]")
    if not configuration.sources and not configuration.problem:
        raise Refused(f"{configuration.file} names no source: each begins with a line like [series.hel]")
    outcomes = asyncio.run(_fetch(configuration, list(dict.fromkeys(series or configuration.sources))))
    waiting = [dispute for outcome in outcomes for dispute in outcome.disputes]
    if json:
        print_json({"sources": outcomes, "problem": configuration.problem})
    for outcome in outcomes:
        _report(outcome, json)
    if not json:
        _print_disputes(waiting)
    if configuration.problem:
        note(configuration.problem)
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
        states, waiting = _with_configuration(source_states(connection)), disputes(connection)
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
    """Record an offered value as a correction. Prices that rest on it are restated."""
    from tarifwerk.sources import disputes as decisions

    _decide(decisions.accept, "accepted", series, _named(period, value, everything), reason, json)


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
    from tarifwerk.sources import disputes as decisions

    _decide(decisions.dismiss, "dismissed", series, _named(period, value, everything), reason, json)


def _named(period: str | None, value: str | None, everything: bool) -> dict[str, Decimal]:
    if period and value and not everything:
        return {period.strip().upper(): read_argument(value)}
    if period or not everything:
        raise typer.BadParameter("name the period and the offered value, or give --all")
    return {}


def _decide(
    decide: Callable[[Connection, str, str, Decimal, Provenance], None],
    verdict: str,
    series: str,
    named: dict[str, Decimal],
    reason: str,
    json: bool,
) -> None:
    with writing() as connection:
        if not (values := named or {d.period: d.offered for d in disputes(connection, series)}):
            raise NotFound(f"no value of {series} waits: `tarifwerk sources` lists those that do")
        for period, offered in values.items():
            decide(connection, series, period, offered, Provenance(actor(), reason))
    if json:
        print_json({"series": series, verdict: values})
    else:
        say(f"{verdict.capitalize()} {counted(len(values), 'value')} of {series}.")
        table(("Period", "Offered"), values.items())


def _configuration() -> "Configuration | None":
    from tarifwerk.sources.configuration import read_configuration
    from tarifwerk.sources.settings import SourceSettings

    file = SourceSettings().configuration_file(data_folder())
    return read_configuration(file) if file else None


async def _fetch(configuration: "Configuration", ids: list[str]) -> list["Outcome"]:
    from tarifwerk.sources.fetching import Fetcher
    from tarifwerk.sources.settings import SourceSettings

    with opened_ledger() as ledger:
        fetcher = Fetcher(ledger, data_folder(), SourceSettings(), Provenance(actor()).actor)
        fetcher.enrol(configuration)
        return list(filter(None, await asyncio.gather(*(fetcher.fetch(configuration, id) for id in ids))))


def _with_configuration(recorded: list[SourceState]) -> list[SourceState]:
    """The file as it is now, though no scheduler may have seen it yet."""
    if (configuration := _configuration()) is None:
        return recorded
    known = {state.series: state for state in recorded}
    states = known if configuration.problem else {}
    for id, source in configuration.sources.items():
        states[id] = replace(known.get(id, SourceState(id, "")), description=source.description)
    if problem := configuration.problem:
        states[CONFIGURATION] = SourceState(CONFIGURATION, str(configuration.file), error=problem)
    return [states[id] for id in sorted(states)]


def _no_source() -> str:
    return f"No source is configured: write {data_folder() / CONFIGURATION}, or set TARIFWERK_SOURCES."


def _report(outcome: "Outcome", json: bool) -> None:
    if not json and (outcome.new or not outcome.error):
        periods = list(outcome.new)
        span = f" ({' to '.join(dict.fromkeys(periods[:1] + periods[-1:]))})" if periods else ""
        say(f"{outcome.series} ({outcome.source}): recorded {counted(len(periods), 'new value')}{span}.")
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
        return "failing" if state.error else "ok" if state.last_success else "not fetched yet"

    table(
        ("Series", "State", "Last success", "Next attempt", "Source"),
        [(s.series, word(s), when(s.last_success), when(s.next_attempt), s.description) for s in states],
    )
    for state in states:
        if state.error:
            say("\n" + (state.error if state.series == CONFIGURATION else f"{state.series}: {state.error}"))
    if not states:
        say(_no_source())


def _print_disputes(waiting: Sequence[Dispute]) -> None:
    if not waiting:
        return
    say()
    table(
        ("Series", "Period", "Recorded", "Offered", "Found", "Source"),
        [
            (
                d.series,
                d.period,
                "withdrawn" if d.recorded is None else d.recorded,
                d.offered,
                local_time(d.found_at),
                d.source,
            )
            for d in waiting
        ],
    )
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
