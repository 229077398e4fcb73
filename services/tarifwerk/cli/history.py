"""history."""

from tarifwerk.cli.options import Tariff
from tarifwerk.cli.output import Json, listed, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.prices.history import HistoryEntry
from tarifwerk.prices.history import history as read_history
from tarifwerk.wiring.environment import reading


def history(tariff: Tariff, json: Json = False) -> None:
    """List every version of a tariff, superseded ones too."""
    with reading() as connection:
        entries = read_history(connection, tariff)
    if json:
        print_json(entries)
    elif not entries:
        say(f"{tariff} has no version yet: see `tarifwerk status`.")
    else:
        key = next((key for entry in reversed(entries) for key in entry.prices), "")
        rows = []
        for e in entries:
            net = e.prices[key]["net"] if key in e.prices else ""
            rows.append((e.version, e.valid_from, e.reason, net, local_time(e.recorded_at), _remarks(e)))
        table(("Version", "From", "Reason", key, "Recorded", "Remarks"), rows)


def _remarks(entry: HistoryEntry) -> str:
    remarks = [
        entry.supersedes and f"supersedes {entry.supersedes}",
        entry.superseded_by and f"superseded by {entry.superseded_by}",
        entry.late and "published late",
        *(f"{change.actor}: {change.reason or change.source}" for change in entry.corrections),
        *(f"{decision.kind} by {decision.actor}: {decision.reason}" for decision in entry.decisions),
    ]
    return listed(remarks, "; ")
