"""Runs the measures and prints them as the table in docs/performance.md."""

import argparse
import asyncio
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from benchmarks import approving, floor, letters, portfolio, servers, serving, spreadsheet, tables
from benchmarks.installation import Installation, Timing, timed

CATCH_UP, HISTORY, REPEATS = 9, 40, 3
LETTERS = 1_000
Rows = Iterator[tuple[str, str]]


class Benchmark:
    def __init__(self, folder: Path, tariffs: int) -> None:
        self.folder, self.tariffs = folder, tariffs
        self.base, self.adding = self.install("base", tariffs)

    def install(self, name: str, tariffs: int, **urls: str) -> tuple[Installation, Timing]:
        """With the first sheets made."""
        files = portfolio.write_tariffs(self.folder / f"{name}-files", tariffs)
        installation = Installation(self.folder / name, tariffs, urls)
        installation.folder.mkdir()
        adding = installation.run("add", files)
        shutil.rmtree(files)
        installation.advance(1)
        return installation, adding

    def catch_up(self) -> Rows:
        sheets, runs, floors, audits = CATCH_UP * self.tariffs, [], [], []
        for _ in range(REPEATS):
            with self.base.copy() as copy:
                runs.append(copy.advance(CATCH_UP).seconds)
                floors.append(floor.events_a_second(copy, sheets))
                audits.append(copy.run("audit").seconds / (sheets + self.tariffs))
                size = (copy.folder / "ledger.db").stat().st_size / (sheets + self.tariffs)
        rate = sheets / median(runs)
        yield "`add` of all files", f"{self.adding.seconds:.1f} s"
        yield f"Catching up {CATCH_UP} quarters", f"{median(runs):.1f} s, {rate:,.0f} sheets/s"
        yield "The floor", f"{median(floors):,.0f} events/s"
        yield "Share of the floor", f"{rate / median(floors):.2f}"
        yield "Auditing against producing, per version", f"{1 / median(audits) / rate:.2f}x as fast"
        yield "Ledger size per version", f"{size:,.0f} bytes"

    def history(self) -> Rows:
        with self.base.copy() as aged:
            aged.advance(1)
            young = _one_quarter(aged)
            aged.advance(HISTORY - 1)
            old = _one_quarter(aged)
        yield "One new quarter", f"{young:.1f} s"
        yield f"One new quarter after {HISTORY} against after 1", f"{old / young:.2f}x"

    def letters(self) -> Rows:
        count = min(self.tariffs, LETTERS)
        with self.base.copy() as copy:
            copy.advance(1)
            few, _ = letters.written(copy, count // 4)
            many, ours = letters.written(copy, count)
            bare = letters.bare_typst_seconds(copy, count)
        yield (
            f"Letters, {count:,} on as many tariffs, against bare Typst",
            f"{count / ours:.1f} against {count / bare:.1f} a processor second, {bare / ours:.2f}x",
        )
        yield (
            "Peak memory for them, and for a quarter of them",
            f"{many.peak_megabytes:.0f} MB, {few.peak_megabytes:.0f} MB",
        )

    def costs(self) -> Rows:
        table = portfolio.write_customers(self.folder / "customers.csv", self.tariffs)
        with self.base.copy() as copy:
            copy.advance(4)
            runs = [copy.run("cost", "--customers", table, "--json") for _ in range(REPEATS)]
            quarter = _one_quarter(copy)
        if len(json.loads(runs[0].output)["customers"]) != self.tariffs:
            raise RuntimeError("not every customer has a cost")
        seconds = median(run.seconds for run in runs)
        yield (
            "A year's cost of as many customers, against one quarter",
            f"{seconds / quarter:.2f}x",
        )

    def scale(self) -> Rows:
        large, _ = self.install("large", 10 * self.tariffs)
        small = _one_quarter(self.base)
        with self.base.copy() as copy:
            copy.advance(1)
            small_catch_up = copy.advance(CATCH_UP).seconds
        quarter, catch_up = large.advance(1), large.advance(CATCH_UP)
        shutil.rmtree(large.folder)
        ratios = (
            f"{quarter.seconds / 10 / small:.2f}x, catching up {catch_up.seconds / 10 / small_catch_up:.2f}x"
        )
        yield "Time per sheet with ten times the tariffs", ratios
        yield "Peak memory then", f"{max(quarter.peak_megabytes, catch_up.peak_megabytes):.0f} MB"

    def table(self) -> Rows:
        small = tables.first_quarter(self.folder, self.tariffs)
        yield (
            "Adding a table, previewing and repricing its quarter",
            ", ".join(f"{t.seconds:.1f} s" for t in small),
        )
        large = tables.first_quarter(self.folder, 10 * self.tariffs)
        ratios = (
            f"{ten.seconds / 10 / one.seconds:.2f}x" for one, ten in zip(small[:2], large[:2], strict=True)
        )
        yield "Adding and previewing, per row with ten times the rows", ", ".join(ratios)
        yield "Peak memory of these", ", ".join(f"{timing.peak_megabytes:.0f} MB" for timing in large[:2])

    def approval(self) -> Rows:
        timings = approving.second_quarter(self.folder, self.tariffs)
        showing, deciding, repricing = (timing.seconds for timing in timings)
        ratios = f"{showing / repricing:.2f}x, {deciding / repricing:.2f}x"
        yield "Showing and approving a held quarter, against repricing it", ratios
        yield "Peak memory of approving", f"{max(timing.peak_megabytes for timing in timings[:2]):.0f} MB"

    def latency(self) -> Rows:
        with self.base.copy() as copy:
            yield "A tick with nothing to do", f"{asyncio.run(serving.idle_tick_ms(copy)):.1f} ms"
            yield (
                "HTTP write to subscriber",
                "median {:.0f} ms, p99 {:.0f} ms".format(*serving.latency_ms(copy)),
            )

    def show(self) -> Rows:
        imports = (sys.executable, "-c", "import sqlalchemy, pydantic, typer")
        show = ("show", portfolio.tariff(0).id, "--on", portfolio.START)
        pairs = [(self.base.run(*show).seconds, timed(*imports).seconds) for _ in range(15)]
        ours, baseline = map(median, zip(*pairs, strict=True))
        yield "`show` against the imports", f"{ours:.2f} s, {ours / baseline:.2f}x"

    def calc(self) -> Rows:
        if not (soffice := shutil.which("soffice")):
            yield "Against LibreOffice Calc", "not measured: soffice is not installed"
            return
        calc, pairs = spreadsheet.Calc(soffice, self.folder, self.tariffs, CATCH_UP), []
        for _ in range(REPEATS):
            with self.base.copy() as copy:
                pairs.append((copy.advance(CATCH_UP).seconds, calc.seconds(copy)))
        prices = CATCH_UP * self.tariffs * (portfolio.ENERGY_BANDS + portfolio.CAPACITY_BANDS)
        ours, theirs = (prices / median(seconds) for seconds in zip(*pairs, strict=True))
        yield (
            "Against LibreOffice Calc",
            f"{ours:,.0f} against its {theirs:,.0f} prices/s, {ours / theirs:.2f}x",
        )

    def postgres(self) -> Rows:
        if not {"TEST_POSTGRES_URL", "TEST_REDIS_URL"} <= os.environ.keys():
            yield "On PostgreSQL and Redis", "not measured: set TEST_POSTGRES_URL and TEST_REDIS_URL"
            return
        for repricers in (1, 2):
            with servers.own_databases() as urls:
                installation, _ = self.install(f"postgres-{repricers}", self.tariffs, **urls)
                seconds = servers.catch_up_seconds(installation, CATCH_UP, repricers)
            yield (
                f"PostgreSQL and Redis, repricers: {repricers}",
                f"{CATCH_UP * self.tariffs / seconds:,.0f} sheets/s",
            )


def _one_quarter(installation: Installation) -> float:
    seconds = []
    for _ in range(REPEATS):
        with installation.copy() as copy:
            seconds.append(copy.advance(1).seconds)
    return median(seconds)


MEASURES: list[Callable[[Benchmark], Rows]] = [
    Benchmark.catch_up,
    Benchmark.history,
    Benchmark.table,
    Benchmark.approval,
    Benchmark.costs,
    Benchmark.letters,
    Benchmark.latency,
    Benchmark.show,
    Benchmark.calc,
    Benchmark.postgres,
    Benchmark.scale,
]

if __name__ == "__main__":
    names = [measure.__name__ for measure in MEASURES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--tariffs", type=int, default=10_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="tarifwerk-benchmark-") as scratch:
        benchmark = Benchmark(Path(scratch), arguments.tariffs)
        for measure in (measure for measure in MEASURES if measure.__name__ in arguments.only):
            for name, figure in measure(benchmark):
                print(f"| {name} | {figure} |", flush=True)
