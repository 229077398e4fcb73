"""Runs the measures and prints them as rows of the table in docs/performance.md."""

import argparse
import compileall
import sys
import tempfile
import time
from pathlib import Path

import tarifwerk
import tarifwerk_contracts
import tarifwerk_tariffs
from benchmarks import further, waits
from benchmarks.bench import Bench

USUAL = [waits.reads, waits.webhooks, waits.catch_up, waits.family, waits.latency]
ON_REQUEST = [
    waits.million,
    further.audit,
    further.history,
    further.table,
    further.approval,
    further.costs,
    further.letters,
    further.idle,
    further.show,
    further.calc,
    further.postgres,
]


def main() -> None:
    measures = {measure.__name__: measure for measure in (*USUAL, *ON_REQUEST)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=measures, default=[one.__name__ for one in USUAL])
    parser.add_argument("--tariffs", type=int, default=10_000, help="the other sizes follow from it")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--release-1", metavar="COMMAND", help="release 1's `tarifwerk`, for `latency`")
    arguments = parser.parse_args()
    if arguments.tariffs < 50 or arguments.repeats < 1:
        parser.error("it takes at least 50 tariffs and one repeat")
    for package in (tarifwerk, tarifwerk_contracts, tarifwerk_tariffs):  # as installing them would
        compileall.compile_dir(package.__path__[0], quiet=1)
    with tempfile.TemporaryDirectory(prefix="tarifwerk-benchmark-") as scratch:
        bench = Bench(Path(scratch), arguments.tariffs, arguments.repeats, arguments.release_1)
        for name in arguments.only:
            start = time.monotonic()
            for row in measures[name](bench):
                print("| {} | {} |".format(*row), flush=True)
            print(f"{name} took {time.monotonic() - start:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
