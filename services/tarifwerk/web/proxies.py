"""Notices a reverse proxy before a server whose reading needs no token."""

import logging
import time
from dataclasses import dataclass

from starlette.datastructures import Headers

log = logging.getLogger(__name__)

_FORWARDING = ("forwarded", "via", "x-forwarded-for", "x-forwarded-host", "x-forwarded-proto", "x-real-ip")
_SECONDS_BETWEEN_WARNINGS = 3600


@dataclass
class ProxyWatch:
    open_reading: bool
    _warned_at: float | None = None

    @property
    def has_seen_proxy(self) -> bool:
        return self._warned_at is not None

    def look_at(self, headers: Headers) -> None:
        if not self.open_reading or not any(name in headers for name in _FORWARDING):
            return
        now = time.monotonic()
        if self._warned_at is None or now - self._warned_at > _SECONDS_BETWEEN_WARNINGS:
            self._warned_at = now
            log.warning(
                "a proxy forwards requests to this server, so everyone whom it lets in may read without "
                "a token: set TARIFWERK_REQUIRE_TOKENS=true"
            )
