"""Runs rounds of faults on SQLite and PostgreSQL in turn. A failed round leaves its folder, with the logs."""

import argparse
import os
import random
import shutil
import sys
import time
from collections import Counter
from itertools import cycle
from pathlib import Path
from tempfile import mkdtemp

from tests.faults.soak.rounds import drawn_faults, run_round


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.faults.soak", description=__doc__)
    parser.add_argument("--faults", type=int, default=1000)
    parser.add_argument("--in-round", type=int, default=50, help="faults between two verdicts")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not __debug__:
        sys.exit("The checks are assertions: run this without -O.")
    for name in [name for name in os.environ if name.startswith("TARIFWERK_")]:
        del os.environ[name]
    databases = ["sqlite", "postgresql"]
    if "TEST_POSTGRES_URL" not in os.environ:
        print("TEST_POSTGRES_URL names no server, so PostgreSQL is left out.")
        databases.remove("postgresql")
    done, started = Counter(), time.monotonic()
    for number, database in enumerate(cycle(databases), 1):
        chance, folder = random.Random(f"{options.seed}-{number}"), Path(mkdtemp(prefix="soak-"))
        faults = drawn_faults(chance, min(options.in_round, options.faults - done.total()))
        print(f"Round {number}, on {database}, in {folder}: ", end="", flush=True)
        run_round(folder, database, faults, chance)
        shutil.rmtree(folder)
        done.update(fault.__name__.replace("_", " ") for fault in faults)
        print(f"no harm after {done.total()} faults and {(time.monotonic() - started) / 60:.1f} minutes.")
        if done.total() >= options.faults:
            break
    for name, count in done.most_common():
        print(f"{count:5}  {name}")


if __name__ == "__main__":
    main()
