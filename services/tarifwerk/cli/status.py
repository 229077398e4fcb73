"""status."""

from collections.abc import Iterable
from typing import Annotated

import typer

from tarifwerk import clock
from tarifwerk.cli.options import Family, Tariffs
from tarifwerk.cli.output import WAITING, Json, counted, print_json, say, table
from tarifwerk.ledger.database import Connection
from tarifwerk.operations.concerns import Concern, operating_concerns, timing_concerns
from tarifwerk.operations.status import Status, read_status
from tarifwerk.prices.causes import about_one, causes_of, lines_of, waiting_tariffs
from tarifwerk.prices.states import Selection, TariffStatus, summary, tariff_statuses
from tarifwerk.wiring.environment import groups_behind, reading

_MOST_LISTED, _MOST_LATE = 50, 10
_DUE = "`tarifwerk run --once` or `tarifwerk serve` prices what is due."


def status(
    names: Tariffs = None,
    everything: Annotated[
        bool, typer.Option("--all", help=f"List every tariff, not {_MOST_LISTED} at most.")
    ] = False,
    family: Family = None,
    json: Json = False,
) -> None:
    """Show what is current, due, blocked, held or late, and why."""
    if names:
        _status_of(Selection(names=names, family=family), json)
    else:
        _whole_status(family, everything=everything, json=json)


def _whole_status(family: str | None, *, everything: bool, json: bool) -> None:
    today = clock.today()
    with reading() as connection:
        counts = read_status(connection, today, family, lagging_groups=groups_behind(connection))
        selection = Selection(family=family)
        total = sum(counts.counts.values())
        if json:
            print_json(vars(counts) | {"tariffs": tariff_statuses(connection, today, selection)})
        elif not total:
            say(
                "No tariff yet. `tarifwerk init` writes a file to start from, and `tarifwerk add` records it."
            )
        else:
            if everything or total <= _MOST_LISTED:
                _table(tariff_statuses(connection, today, selection))
                say()
            by_state = ", ".join(f"{n:,} {state}" for state, n in counts.counts.items() if n)
            say(f"{counted(total, 'tariff')}: {by_state}.")
            if counts.counts["due"]:
                say(_DUE)
        if not json:
            report_waiting(connection, counts, family, everything=everything)
            _say_all(timing_concerns(counts))
            if counts.lagging_groups is None:
                say("The bus does not answer, so it is unknown whether consumer groups are behind.")
    if counts.is_waiting:
        raise typer.Exit(WAITING)


def _status_of(selection: Selection, json: bool) -> None:
    """Without what concerns the whole installation."""
    today = clock.today()
    with reading() as connection:
        counts = summary(connection, today, selection.family, selection.names)
        statuses = tariff_statuses(connection, today, selection)
        waiting = waiting_tariffs(connection, today, selection.family, selection.names)
    if json:
        print_json(vars(counts) | {"causes": causes_of(waiting), "tariffs": statuses})
    else:
        _table(statuses)
        for line in [*map(about_one, waiting), *(_late(one) for one in statuses if one.late_version)]:
            say(f"{line}.")
        if counts.counts["due"]:
            say(_DUE)
    if counts.is_waiting:
        raise typer.Exit(WAITING)


def _table(statuses: Iterable[TariffStatus]) -> None:
    rows = [(t.tariff, t.state, t.version, t.valid_from, t.next_on, t.family, t.name) for t in statuses]
    table(("Tariff", "State", "Version", "From", "Next", "Family", "Name"), rows)


def _late(status: TariffStatus) -> str:
    return f"{status.tariff} is late: version {status.late_version} was published after its notice period"


def report_waiting(
    connection: Connection, status: Status, family: str | None = None, *, everything: bool = False
) -> None:
    """A line for each cause, or with `everything` for each tariff."""
    if everything:
        lines = [str(about_one(one)) for one in waiting_tariffs(connection, status.today, family)]
    else:
        lines = lines_of(status.causes)
    late = tariff_statuses(connection, status.today, Selection(["late"], family=family))
    if everything or len(late) <= _MOST_LATE:
        lines += map(_late, late)
    else:
        lines.append(f"{len(late):,} tariffs are late: a version was published after its notice period")
    for line in lines if everything else lines[:_MOST_LISTED]:
        say(f"{line}.")
    if not everything and lines[_MOST_LISTED:]:
        say("`tarifwerk status --all` lists the rest.")
    _say_all(operating_concerns(status))
    if status.mail_error:
        say(f"Alert: {status.mail_error}.")
    if status.rehearsal:
        say("This ledger is a rehearsal: it calls no webhook, polls no source, and has a bus of its own.")


def _say_all(concerns: Iterable[Concern]) -> None:
    for concern in concerns:
        say(f"{str(concern.message).removesuffix('.')}.")
