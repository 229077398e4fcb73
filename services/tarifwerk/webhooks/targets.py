"""Where a webhook may go: to public addresses, and to the networks that the operator allows."""

import socket
from collections.abc import Sequence
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network

from tarifwerk_tariffs.errors import Refused

Address = IPv4Address | IPv6Address
Network = IPv4Network | IPv6Network

LONGEST_URL = 2000
_GLOBAL_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
_PROTOCOL_ASSIGNMENTS = IPv4Network("192.0.0.0/24")  # older Pythons call most of it global


def read_networks(listed: str) -> tuple[Network, ...]:
    try:
        return tuple(map(ip_network, listed.replace(",", " ").split()))
    except ValueError as error:
        raise ValueError(f"{error}: list addresses or networks, such as 10.20.0.0/16,127.0.0.1") from None


def is_allowed(address: Address, allowed: Sequence[Network]) -> bool:
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or address
    return _is_public(address) or any(address in network for network in allowed)


def allowed_among(host: str, addresses: Sequence[Address], allowed: Sequence[Network]) -> list[Address]:
    """Those of a host's addresses that may be connected to. Refuses a host that has none."""
    usable = [address for address in addresses if is_allowed(address, allowed)]
    if not usable:
        found = ", ".join(map(str, addresses))
        target = host if host == found else f"{host} ({found})"
        raise Refused(
            "{target} is not a public address: the operator can allow it in "
            "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS",
            target=target,
        )
    return usable


def checked_url(typed: str, allowed: Sequence[Network]) -> str:
    """Refuses early what can be told without a lookup. The check that counts is made on each connection."""
    import httpx

    text = typed.strip()
    if len(text) > LONGEST_URL or " " in text or not text.isprintable():
        raise Refused(
            "a webhook URL has at most {limit} characters, and no space among them", limit=LONGEST_URL
        )
    try:
        url = httpx.URL(text)
        host = url.host and url.raw_host.decode()
        host.encode("idna")  # as the lookup will; it refuses empty and overlong labels
    except (httpx.InvalidURL, ValueError) as error:
        raise Refused("the webhook URL cannot be read: {error}", error=error) from None
    if url.scheme not in ("http", "https") or not host or not (url.port is None or 0 < url.port < 65536):
        raise Refused("a webhook URL looks like https://billing.example.org/tarifwerk")
    if url.userinfo:
        raise Refused("leave the user and password out of the webhook URL: the signature proves the sender")
    if addresses := _evident_addresses(host):
        allowed_among(host, addresses, allowed)
    return str(url.copy_with(raw_path=url.raw_path, fragment=None))


def _is_public(address: Address) -> bool:
    if isinstance(address, IPv4Address):
        return address.is_global and not address.is_multicast and address not in _PROTOCOL_ASSIGNMENTS
    # A gateway takes these two forms to the IPv4 address inside them.
    if address in _NAT64:
        return _is_public(IPv4Address(address.packed[-4:]))
    if address.sixtofour:
        return _is_public(address.sixtofour)
    return address in _GLOBAL_UNICAST and address.is_global


def _evident_addresses(host: str) -> list[Address]:
    if host.rstrip(".").rpartition(".")[2] == "localhost":
        return [ip_address("127.0.0.1"), ip_address("::1")]
    with suppress(ValueError):
        return [ip_address(host)]
    with suppress(OSError):
        return [ip_address(socket.inet_aton(host))]  # 127.1, 0x7f000001 and their like
    return []
