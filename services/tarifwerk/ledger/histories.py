"""The versions from which the pricing of some tariffs goes on."""

from collections.abc import Sequence
from datetime import date

from sqlalchemy import Connection

from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import Version, read_versions, versions_at


def recent_versions(connection: Connection, heads: Sequence[TariffRow]) -> dict[str, list[Version]]:
    """Only the newest version, unless something recorded may have to be restated."""
    newest = versions_at(connection, [head.newest for head in heads if head.newest])
    histories = {head.id: [newest[head.id]] if head.id in newest else [] for head in heads}
    revisited = [
        head.id
        for head in heads
        if head.last_date
        and (
            head.id not in newest
            or newest[head.id].reissue is not None  # pricing looks at the version that it repeats
            or newest[head.id].valid_from < head.last_date
            or (head.review_from or date.max) <= head.last_date
        )
    ]
    return histories | read_versions(connection, revisited)
