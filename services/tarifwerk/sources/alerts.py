"""What a person is told."""

from collections.abc import Sequence

from sqlalchemy import Connection

from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk.sources.state import Dispute
from tarifwerk_tariffs.messages import Message

_MOST_LISTED = 10


def alert_failure(connection: Connection, origin: str, subject: str, error: str) -> None:
    append_events(connection, [alert(origin, "tarifwerk.source.failed.v1", subject, error)])


def alert_values(
    connection: Connection, origin: str, series: str, disputed: Sequence[Dispute], doubts: Sequence[Message]
) -> None:
    """One alert for all that one fetch found, since a revision can touch years."""
    alerts = []
    if disputed:
        warnings = dict.fromkeys(str(dispute.warning) for dispute in disputed if dispute.warning)
        lines = [*warnings, *map(_line, disputed)]
        message = f"{series} waits for a decision. {_some(lines)} See `tarifwerk sources`."
        alerts.append(alert(origin, "tarifwerk.observation.disputed.v1", series, message))
    if doubts:
        message = (
            f"{series} has new values that are recorded but doubtful. {_some([*map(str, doubts)])} "
            "`tarifwerk series set --correct` replaces one."
        )
        alerts.append(alert(origin, "tarifwerk.observation.doubtful.v1", series, message))
    append_events(connection, alerts)


def _line(dispute: Dispute) -> str:
    offer = f"{dispute.period}: {dispute.source} offers {dispute.offered}"
    if dispute.recorded is not None:
        return f"{offer}, but {dispute.recorded} is recorded."
    return f"{offer}." if dispute.warning else f"{offer}, but the period was withdrawn."


def _some(lines: Sequence[str]) -> str:
    rest = [f"And {len(lines) - _MOST_LISTED} more."] if lines[_MOST_LISTED:] else []
    return " ".join([*lines[:_MOST_LISTED], *rest])
