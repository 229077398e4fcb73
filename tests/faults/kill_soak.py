"""Kills services at random moments until enough kills have landed, and checks the ledger after each book."""

import argparse
import fcntl
import os
import random
import sys
import time
from collections import Counter
from contextlib import ExitStack, closing, suppress
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tests.faults.kills import price_under_fire
from tests.faults.processes import OwnRedis, Processes
from tests.support.office import Office
from tests.support.servers import new_postgres_database

TARIFFS = 300
AT_SCALE = "scheduler and two repricers, PostgreSQL, Redis"
SETUPS = {
    "run --once, SQLite, embedded bus": ["run --once"],
    "serve, SQLite, embedded bus": ["serve"],
    AT_SCALE: ["serve scheduler", "serve repricer", "serve repricer"],
}


def one_book(setup, chance, most_kills):
    """Returns the kills that landed, and all kills."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="soak-")))
        (folder / "data").mkdir()
        processes, url = Processes(folder), sqlite_url(folder / "data" / "ledger.db")
        if setup == AT_SCALE:
            url = stack.enter_context(new_postgres_database())
            bus = stack.enter_context(closing(OwnRedis(folder)))
            processes.environment |= {"TARIFWERK_LEDGER_URL": url, "TARIFWERK_BUS_URL": bus.url}
        office = Office(stack.enter_context(closing(open_ledger(url))))
        stack.callback(wait_for_embedded_bus, folder / "data")
        stack.callback(processes.close)
        landed = price_under_fire(
            office, processes, SETUPS[setup], chance, size=TARIFFS, most_kills=most_kills
        )
        return landed, len(processes.started) - len(SETUPS[setup])


def wait_for_embedded_bus(data):
    """It outlives a killed owner for a moment, and saves its snapshot into the folder."""
    with suppress(FileNotFoundError), (data / "bus" / "lock").open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.faults.kill_soak", description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--minutes", type=float, default=30, help="fail if the kills take longer")
    options = parser.parse_args()
    if not __debug__:
        sys.exit("The checks are assertions: run this without -O.")
    for name in [name for name in os.environ if name.startswith("TARIFWERK_")]:
        del os.environ[name]
    setups = [setup for setup in SETUPS if setup != AT_SCALE or os.environ.get("TEST_POSTGRES_URL")]
    if AT_SCALE not in setups:
        print("TEST_POSTGRES_URL names no server, so PostgreSQL is left out.")
    landed, kills, started = Counter(), 0, time.monotonic()
    for book, setup in enumerate(cycle(setups), 1):
        chance = random.Random(f"{options.seed}-{book}")
        hits, shots = one_book(setup, chance, options.kills - landed.total())
        landed[setup], kills, minutes = landed[setup] + hits, kills + shots, (time.monotonic() - started) / 60
        print(f"Book {book} is unharmed after {hits} kills ({setup}).", flush=True)
        if landed.total() >= options.kills:
            break
        if minutes > options.minutes:
            sys.exit(f"Only {landed.total()} kills landed in {minutes:.0f} minutes.")
    print(
        f"\n{landed.total()} of {kills} kills landed in work: {book} books, {minutes:.1f} minutes, no harm."
    )
    for setup, hits in landed.items():
        print(f"{hits:5}  {setup}")


if __name__ == "__main__":
    main()
