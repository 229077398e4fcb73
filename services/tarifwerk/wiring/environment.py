"""Where a command finds the ledger and the settings, and who is acting."""

import getpass
import os
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from sqlalchemy import URL, Connection

from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.terminal import to_stderr
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter

if TYPE_CHECKING:
    from tarifwerk.operations.group_health import LaggingGroup
    from tarifwerk.settings import Settings


def data_folder() -> Path:
    return Path(os.environ.get("TARIFWERK_DATA") or "tarifwerk-data").expanduser()


def ledger_url() -> str | URL:
    return os.environ.get("TARIFWERK_LEDGER_URL") or sqlite_url(data_folder() / "ledger.db")


def opened_ledger() -> closing[Ledger]:
    if ledger_is_missing():
        data_folder().mkdir(parents=True, exist_ok=True)
        to_stderr(f"Starting a new ledger in {data_folder()}.")
    return closing(open_ledger(ledger_url()))


def existing_ledger() -> closing[Ledger]:
    """Refuses where there is none, so that a nightly backup or audit in the wrong folder fails."""
    if ledger_is_missing():
        raise Refused.of(_no_ledger())
    return opened_ledger()


@contextmanager
def reading() -> Iterator[Connection]:
    """Where there is no ledger, it reads an empty one in a temporary folder."""
    with ExitStack() as stack:
        url = ledger_url()
        if ledger_is_missing():
            to_stderr(f"Note: {_no_ledger()}.")
            url = sqlite_url(Path(stack.enter_context(TemporaryDirectory())) / "ledger.db")
        with closing(open_ledger(url)) as ledger, ledger.read() as connection:
            yield connection


@contextmanager
def writing() -> Iterator[Connection]:
    with opened_ledger() as ledger, ledger.write() as connection:
        yield connection


def actor() -> str:
    try:
        return os.environ.get("TARIFWERK_ACTOR") or getpass.getuser()
    except (KeyError, OSError):
        raise Refused(
            "this user has no login name: say who acts with {by}", by=Parameter("by", "NAME")
        ) from None


def load_settings() -> "Settings":
    from tarifwerk.settings import Settings

    return Settings(data=data_folder())


def bus_settings() -> "Settings":
    """For a command that only looks at the bus, and so works without a ledger too."""
    from tarifwerk.bus.server import bus_of

    if not ledger_is_missing():
        with suppress(Unavailable), opened_ledger() as ledger:
            return bus_of(ledger, load_settings())
    return load_settings()


def groups_behind(connection: Connection) -> "list[LaggingGroup] | None":
    """Reaching the bus takes a second, so it is asked only if the ledger has seen a subscriber's group."""
    from tarifwerk.ledger.subscriber_groups import has_groups
    from tarifwerk.operations.group_health import visit_lagging_groups

    return visit_lagging_groups(bus_settings()) if has_groups(connection) else []


def ledger_is_missing() -> bool:
    return not os.environ.get("TARIFWERK_LEDGER_URL") and not (data_folder() / "ledger.db").exists()


def _no_ledger() -> Message:
    return Message(
        "there is no ledger in {folder}: name its folder with {data}",
        folder=data_folder(),
        data=Parameter("data"),
    )
