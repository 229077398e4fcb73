"""What a person is told."""

from collections.abc import Sequence

from sqlalchemy import Connection

from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk.sources.state import Dispute
from tarifwerk_contracts.events import AlertType

_MOST_LISTED = 10
_DISPUTED: AlertType = "tarifwerk.observation.disputed.v1"


def alert_failure(connection: Connection, origin: str, subject: str, error: str) -> None:
    append_events(connection, [alert(origin, "tarifwerk.source.failed.v1", subject, error)])


def alert_values(
    connection: Connection, origin: str, series: str, disputed: Sequence[Dispute], doubts: Sequence[str]
) -> None:
    """One alert for all that one fetch found, since a revision can touch years."""
    messages = []
    if disputed:
        lines = [
            f"{d.period}: {d.source} offers {d.offered}, but "
            + ("the period was withdrawn." if d.recorded is None else f"{d.recorded} is recorded.")
            for d in disputed
        ]
        messages.append(f"{series} waits for a decision. {_some(lines)} See `tarifwerk sources`.")
    if doubts:
        messages.append(
            f"{series} has new values that are recorded but doubtful. {_some(doubts)} "
            "`tarifwerk series set --correct` replaces one."
        )
    append_events(connection, [alert(origin, _DISPUTED, series, message) for message in messages])


def _some(lines: Sequence[str]) -> str:
    rest = [f"And {len(lines) - _MOST_LISTED} more."] if lines[_MOST_LISTED:] else []
    return " ".join([*lines[:_MOST_LISTED], *rest])
