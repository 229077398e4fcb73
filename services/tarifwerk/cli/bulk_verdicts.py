"""approve and reject for many sheets: the summary, and the command that decides on it."""

from decimal import Decimal

import typer

from tarifwerk.cli.output import WAITING, counted, note, print_json, progress, say, table
from tarifwerk.clock import today
from tarifwerk.decisions.bulk_verdicts import Proposals, Question, decide_all, proposals
from tarifwerk.decisions.held_sheets import HeldSheet
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.moves import LargestMove
from tarifwerk.wiring.environment import actor, existing_ledger
from tarifwerk_tariffs.messages import Step, command_line

_MOST_SHEETS, _MOST_PERIODS = 20, 24


def show_all(command: str, question: Question, json: bool) -> None:
    with existing_ledger() as ledger, progress("Computing sheets") as report:
        shown = proposals(ledger, question, today(), report)
    if json:
        print_json(shown)
    else:
        _summary(shown)
    selection = question.selection
    options = {"family": selection.family, "all": not selection.family, "on": question.on}
    options |= {"rejected": question.with_rejected, "figures": shown.figures, "reason": "TEXT"}
    step = Step(command, *selection.names, **{name: value for name, value in options.items() if value})
    note("\nNothing is decided yet.")
    note(f"To {command} these: {command_line(step)}")
    raise typer.Exit(WAITING)


def decide_on_all(question: Question, figures: str, reason: str, json: bool) -> None:
    with existing_ledger() as ledger, progress("Computing sheets") as report:
        decided = decide_all(ledger, question, figures, Provenance(actor(), reason), today(), report)
    if json:
        print_json(decided)
    else:
        say(f"{question.verdict.capitalize()} {_extent(decided)}.")


def _extent(shown: Proposals) -> str:
    return f"{counted(len(shown.sheets), 'sheet')} of {counted(shown.tariffs, 'tariff')}"


def _summary(shown: Proposals) -> None:
    say(f"Waiting for a decision: {_extent(shown)}.")
    if restated := sum(sheet.supersedes is not None for sheet in shown.sheets):
        say(f"They replace {counted(restated, 'published version')}.")
    if warning := shown.warning():
        say(f"{warning}.")
    if shown.cited:
        say(f"Among them are tariffs whose prices the others use: {', '.join(shown.cited)}.")
    say()
    rows = [
        (day, s.rise, s.fall, s.stay, s.other or None, *map(_percent, (s.smallest, s.median, s.largest)))
        for day, s in shown.dates.items()
    ]
    table(("Date", "Rise", "Fall", "Stay", "Other", "Smallest", "Median", "Largest"), rows)
    say()
    _sheets_table(shown.sheets)
    if shown.observations:
        say()
        table(("Series", "Observations"), [(id, _values(own)) for id, own in shown.observations.items()])


def _sheets_table(sheets: list[HeldSheet]) -> None:
    listed = sheets
    if len(sheets) > _MOST_SHEETS:
        listed = _outliers(sheets)
        say(f"The {len(listed)} that stand out most; --json lists all, with every net price:")
    rows = []
    for sheet in listed:
        move = sheet.move
        moved = (move.price, _old(move), move.new, move.unit, _percent(move.percent)) if move else ("",) * 5
        rows.append((sheet.tariff, sheet.valid_from, *moved, sheet.reason))
    table(("Tariff", "Date", "Largest move", "Old", "New", "Unit", "Change", "Held because"), rows)


def _old(move: LargestMove) -> str | None:
    return f"{move.old} {move.old_unit}" if move.old and move.old_unit != move.unit else move.old


def _outliers(sheets: list[HeldSheet]) -> list[HeldSheet]:
    """Both ends of the range. First sheets have no percentage, so a mistyped base shows by its price."""
    by_percent: list[tuple[Decimal, int]] = []
    by_price: list[tuple[Decimal, int]] = []
    for at, move in enumerate(sheet.move for sheet in sheets):
        if move and move.percent is None:
            by_price.append((Decimal(move.new or 0), at))
        else:
            by_percent.append((move.percent if move and move.percent else Decimal(0), at))
    rankings = [sorted(ranking) for ranking in (by_price, by_percent) if ranking]
    count = _MOST_SHEETS // 2 // len(rankings)
    ends = dict.fromkeys(at for ranking in rankings for _, at in ranking[:count] + ranking[-count:])
    with_new_rules = [at for at, sheet in enumerate(sheets) if sheet.new_rules]
    return [sheets[at] for at in dict.fromkeys([*with_new_rules[:count], *ends])]


def _values(by_period: dict[str, list[str]]) -> str:
    values = [f"{period}: {' or '.join(own)}" for period, own in by_period.items()]
    earlier = [f"{len(values) - _MOST_PERIODS:,} earlier"] if len(values) > _MOST_PERIODS else []
    return ", ".join(earlier + values[-_MOST_PERIODS:])


def _percent(percent: Decimal | None) -> str:
    return "" if percent is None else f"{percent:+} %"
