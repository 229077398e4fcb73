"""Sends the digest when there is a new cause. The ledger knows what was told, so none is told twice."""

import asyncio
import logging
import time
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, timedelta
from typing import TYPE_CHECKING

from tarifwerk.clock import timestamp
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.digests import DigestState, read_digest_state, write_digest_state
from tarifwerk.mail.settings import mail_settings
from tarifwerk.operations.concerns import Concern, lasting_concerns
from tarifwerk.operations.group_health import LaggingGroup, lagging_groups
from tarifwerk.operations.status import read_status
from tarifwerk_tariffs.messages import Message, Step

if TYPE_CHECKING:
    from tarifwerk.bus.supervisor import Supervisor

log = logging.getLogger(__name__)

_RETRY = timedelta(minutes=5)  # also after a process died while it was sending
_LONGEST_REPRICING_SECONDS = 900
_STALLED = Concern("stalled", Message("Tariffs are due, but nothing prices them", next_step=Step("serve")))


class Mailer:
    def __init__(self, ledger: Ledger, today: Callable[[], date]) -> None:
        self._ledger, self._today, self._settings = ledger, today, mail_settings()
        self._pause = timedelta(minutes=self._settings.mail_pause_minutes)
        self._last_settled = time.monotonic()

    @property
    def is_on(self) -> bool:
        return bool(self._settings.mail_to) and not self._ledger.is_rehearsal

    async def serve(self, supervisor: "Supervisor", every_seconds: float) -> None:
        """Until cancelled. It runs beside the bus, so that it still tells when the bus is gone."""
        while self.is_on:
            await asyncio.sleep(every_seconds)
            try:
                await asyncio.to_thread(self.look, await lagging_groups(supervisor.bus))
            except Unavailable as error:
                log.warning("no digest for now: %s", error)
            except Exception:  # the prices must go on
                log.exception("the digest failed")

    def look(self, groups: list[LaggingGroup] | None) -> None:
        with self._ledger.read() as connection:
            before = read_digest_state(connection)
            status = read_status(connection, self._today(), lagging_groups=groups)
        standing = lasting_concerns(status, self._pause)
        # While tariffs are due, their causes are out of sight: a digest would tell half, and then again.
        if not status.counts["due"]:
            self._last_settled = time.monotonic()
        elif time.monotonic() - self._last_settled < _LONGEST_REPRICING_SECONDS:
            return
        else:
            standing.append(_STALLED)
        keys = frozenset(concern.key for concern in standing)
        sees_all = groups is not None and not status.counts["due"]
        told = before.told & keys if sees_all else before.told
        if keys - told and before.not_before <= timestamp():
            self._send(standing, before, told)
        elif told != before.told or (before.error and keys <= told):
            self._replace(before, DigestState(told, before.not_before))

    def _send(self, standing: Sequence[Concern], before: DigestState, told: frozenset[str]) -> None:
        from tarifwerk.mail.digest import compose  # most runs send nothing, and do without the catalogues
        from tarifwerk.mail.sending import send_mail

        sending = DigestState(told, _in(_RETRY), before.error)
        if not self._replace(before, sending):
            return
        digest = compose(standing, told, self._settings.mail_language)
        try:
            send_mail(self._settings, digest.subject, digest.text)
        except Unavailable as error:
            log.warning("%s", error)
            after = sending._replace(error=error.message)
        else:
            log.info("digest sent", extra={"causes": len(standing)})
            after = DigestState(told | {concern.key for concern in standing}, _in(self._pause))
        with self._ledger.write() as connection:
            write_digest_state(connection, after)

    def _replace(self, seen: DigestState, new: DigestState) -> bool:
        """Unless another process was quicker."""
        with self._ledger.write() as connection:
            now = read_digest_state(connection)
            if (now.told, now.not_before) != (seen.told, seen.not_before):
                return False
            write_digest_state(connection, new)
        return True


def _in(delay: timedelta) -> str:
    return timestamp(datetime.now(UTC) + delay)
