"""One data folder, driven through the real command."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from subprocess import PIPE, TimeoutExpired
from typing import NamedTuple

import psutil
from redis import Redis
from sqlalchemy import Connection

from benchmarks import portfolio
from tarifwerk.bus.embedded import EmbeddedServer
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.ledger.opening import open_ledger

COMMAND = str(Path(sys.executable).with_name("tarifwerk"))
_SAMPLE_SECONDS = 1


class Timing(NamedTuple):
    seconds: float
    peak_megabytes: float  # resident, summed over the process and its children, the embedded server included
    output: bytes


def timed(*command: object, environment: dict[str, str] | None = None) -> Timing:
    """The whole process, from its start to its end."""
    start, peak = time.perf_counter(), 0
    with psutil.Popen(list(map(str, command)), env=environment, stdout=PIPE, stderr=PIPE) as process:
        while True:
            try:
                output, errors = process.communicate(timeout=_SAMPLE_SECONDS)
                break
            except TimeoutExpired:
                with suppress(psutil.NoSuchProcess):
                    family = [process, *process.children(recursive=True)]
                    peak = max(peak, sum(member.memory_info().rss for member in family))
    if process.returncode not in (0, 3):
        raise RuntimeError(f"{command} ended with {process.returncode}: {errors.decode()}")
    return Timing(time.perf_counter() - start, peak / 2**20, output)


@dataclass
class Installation:
    folder: Path
    tariffs: int
    variables: dict[str, str] = field(default_factory=dict)  # such as TARIFWERK_LEDGER_URL
    quarters: int = -1  # adjustments made; 0 after the first sheets
    imported: int = -1  # the quarters for which the index values are there
    command: str = COMMAND

    @property
    def environment(self) -> dict[str, str]:
        own = {name: value for name, value in os.environ.items() if not name.startswith("TARIFWERK_")}
        return own | self.variables | {"TARIFWERK_DATA": str(self.folder), "TARIFWERK_ACTOR": "benchmark"}

    def run(self, *arguments: object) -> Timing:
        return timed(self.command, *arguments, environment=self.environment)

    def import_indices(self, quarters: int) -> None:
        if quarters <= self.imported:
            return
        self.imported = quarters
        for series in portfolio.SERIES.values():
            rows = [
                f"{month:%Y-%m},{value}" for month, value in portfolio.index_values(series, quarters).items()
            ]
            (file := self.folder / "values.csv").write_text("\n".join(["period,value", *rows]))
            self.run("import", file, "--series", series, "--unit", "2010=100")

    def advance(self, quarters: int) -> Timing:
        """Imports what the next quarters need, and times the one run that prices them."""
        self.quarters += quarters
        self.import_indices(self.quarters)
        os.sync()  # earlier writes must not be charged to this run
        timing = self.run("run", "--once", "--today", portfolio.quarter(self.quarters), "--json")
        if json.loads(timing.output)["versions"] != quarters * self.tariffs:
            raise RuntimeError(f"the run did other work than asked: {timing.output!r}")
        if (published := self._published()) != (self.quarters + 1) * self.tariffs:
            raise RuntimeError(f"{published} events reached the stream")
        return timing

    @contextmanager
    def copy(self) -> Iterator["Installation"]:
        target = shutil.copytree(self.folder, self.folder.with_name(f"{self.folder.name}-copy"))
        yield replace(self, folder=target)
        shutil.rmtree(target)

    def ledger_bytes(self) -> int:
        return sum(file.stat().st_size for file in self.folder.glob("ledger.db*"))

    def ledger(self) -> closing[Ledger]:
        return closing(
            open_ledger(self.variables.get("TARIFWERK_LEDGER_URL") or sqlite_url(self.folder / "ledger.db"))
        )

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.ledger() as ledger, ledger.read() as connection:
            yield connection

    @contextmanager
    def bus(self) -> Iterator[Redis]:
        with (
            closing(EmbeddedServer(self.folder)) as server,
            Redis.from_url(self.variables.get("TARIFWERK_BUS_URL") or server.ensure_running()) as client,
        ):
            yield client

    def _published(self) -> int:
        with self.bus() as redis:
            return int(redis.xinfo_stream("tarifwerk:price-changes")["entries-added"])
