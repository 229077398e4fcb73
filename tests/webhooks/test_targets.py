"""The target rule as pure functions: nothing here looks up a name or opens a connection."""

import os
from ipaddress import ip_address

import pytest

from tarifwerk.webhooks.settings import WebhookSettings
from tarifwerk.webhooks.targets import allowed_among, checked_url, is_allowed, read_networks
from tarifwerk_tariffs.errors import Refused

NOT_PUBLIC_V4 = [
    "127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.10.20",
    "100.64.0.1", "192.0.0.100", "198.18.0.1", "224.0.0.1", "240.0.0.1", "255.255.255.255",
]  # fmt: skip
NOT_PUBLIC_V6 = ["::1", "::", "fe80::1", "fe80::1%eth0", "fc00::1", "fec0::1", "ff0e::1", "2001::1"]


def written_as_ipv6(address):
    packed = ip_address(address).packed
    return [f"::ffff:{address}", f"64:ff9b::{address}", f"2002:{packed.hex(':', 2)}::1"]


@pytest.mark.parametrize("address", NOT_PUBLIC_V4)
def test_a_private_address_is_refused_in_each_of_its_forms(address):
    forms = [
        address,
        *written_as_ipv6(address),
        f"::{address}",
        f"::ffff:0:{address}",
        f"64:ff9b:1::{address}",
    ]
    assert [form for form in forms if is_allowed(ip_address(form), ())] == []


@pytest.mark.parametrize("address", NOT_PUBLIC_V6)
def test_a_private_ipv6_address_is_refused(address):
    assert not is_allowed(ip_address(address), ())


@pytest.mark.parametrize("address", ["93.184.216.34", *written_as_ipv6("93.184.216.34"), "2a01:4f8::1"])
def test_a_public_address_needs_no_allowance(address):
    assert is_allowed(ip_address(address), ())


def test_the_allow_list_opens_what_it_names_and_no_more():
    allowed = read_networks("10.20.0.0/16, 127.0.0.1 fd00::/8")
    opened = ["10.20.3.4", "::ffff:10.20.3.4", "127.0.0.1", "fd00::5"]
    addresses = [*opened, "10.21.0.1", "127.0.0.2", "::1"]
    usable = allowed_among("billing.test", list(map(ip_address, addresses)), allowed)
    assert usable == list(map(ip_address, opened))


@pytest.mark.parametrize("listed", ["billing.internal", "10.20.1.1/16"])
def test_a_bad_allow_list_is_refused_with_its_name(listed):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = listed
    with pytest.raises(Refused, match=r"TARIFWERK_WEBHOOK_ALLOWED_NETWORKS: .* such as 10\.20\.0\.0/16"):
        WebhookSettings()


@pytest.mark.parametrize(
    "host",
    ["localhost", "app.LOCALHOST.", "10.0.0.1:8443", "127.1", "2130706433", "0x7f.1", "[::ffff:10.0.0.1]"],
)
def test_a_url_that_is_evidently_private_is_refused_at_once(host):
    with pytest.raises(Refused, match="not a public address"):
        checked_url(f"http://{host}/hook", ())


@pytest.mark.parametrize(
    "url",
    [
        "", "billing.test/hook", "ftp://billing.test/", "https:///hook", "https://billing.test:99999/",
        "https://billing.test:port/", "https://user:word@billing.test/", "https://billing.test/a b",
        "https://billing.test/\r\nx:y", "https://billing.test/\ud800", "https://[::1/", "https://a..test/",
        "https://billing.test/" + "x" * 2000, "https://xn--/",
    ],
)  # fmt: skip
def test_a_malformed_url_is_refused(url):
    with pytest.raises(Refused, match="webhook URL"):
        checked_url(url, ())


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        (" HTTPS://Wärme.test/süd?a=1#top\n", "https://xn--wrme-loa.test/s%C3%BCd?a=1"),
        ("https://straße.test", "https://xn--strae-oqa.test/"),
        ("https://billing.test?a=/b", "https://billing.test/?a=/b"),
    ],
)
def test_a_url_is_stored_as_it_goes_over_the_wire(typed, stored):
    assert checked_url(typed, ()) == stored
