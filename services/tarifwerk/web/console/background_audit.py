"""Runs an audit beside the pages, one at a time, and keeps the last result."""

import logging
import threading

from tarifwerk.audit.findings import Report
from tarifwerk.audit.ledger import audit_ledger, extent
from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import Ledger

log = logging.getLogger(__name__)


class Audit:
    def __init__(self, ledger: Ledger) -> None:
        self.extent = extent(ledger)
        self.started_at = timestamp()
        self.done = self.total = 0  # tariffs
        self.report: Report | None = None  # stays None if the audit breaks off
        self.ended = threading.Event()
        # It only reads, so the process may end without waiting for it.
        threading.Thread(target=self._run, args=(ledger,), name="audit", daemon=True).start()

    def _run(self, ledger: Ledger) -> None:
        try:
            self.report = audit_ledger(ledger, progress=self._advance)
        except Exception:
            log.exception("the console's audit broke off")
        finally:
            self.ended.set()

    def _advance(self, done: int, total: int) -> None:
        self.done, self.total = done, total


class Auditor:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._lock = ledger, threading.Lock()
        self._last: Audit | None = None

    def latest(self, *, afresh: bool = False) -> Audit:
        """The first call starts one. `afresh` starts another, unless one is running."""
        with self._lock:
            if self._last is None or (afresh and self._last.ended.is_set()):
                self._last = Audit(self._ledger)
            return self._last
