"""Which names the server answers to. Else a web page could reach loopback under a name of its own."""

import re
from fnmatch import fnmatchcase
from ipaddress import IPv4Address, IPv6Address, ip_address

from tarifwerk.settings import Environment
from tarifwerk_tariffs.errors import Refused

_HOST = re.compile(r"(?:\[(?P<address>[0-9a-f:.]+)\]|(?P<name>[a-z0-9_.*-]+?)\.?)(?::[0-9]*)?")


class HostSettings(Environment):
    allowed_hosts: str = ""  # separated by commas
    require_tokens: bool = False  # also on loopback, as behind a reverse proxy


class AllowedHosts:
    def __init__(self, bound: str) -> None:
        self._is_public = not is_loopback(bound)
        self._patterns = [bound.lower()]
        for typed in HostSettings().allowed_hosts.replace(",", " ").split():
            if (pattern := _name_in(typed)) is None:
                raise Refused(
                    "TARIFWERK_ALLOWED_HOSTS: {typed} is no host name: write it like tarife.example.org or "
                    "*.example.org",
                    typed=typed,
                )
            self._patterns.append(pattern)

    def __contains__(self, header: str) -> bool:
        if (name := _name_in(header)) is None:
            return False
        # Nobody can point an address elsewhere, and health checks call a container by it.
        if is_loopback(name) or (self._is_public and _address(name)):
            return True
        return any(fnmatchcase(name, pattern) for pattern in self._patterns)


def is_open_for_reading(bound: str) -> bool:
    return is_loopback(bound) and not HostSettings().require_tokens


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def _name_in(header: str) -> str | None:
    found = _HOST.fullmatch(header.lower())
    return (found["address"] or found["name"]) if found else None


def _address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None
