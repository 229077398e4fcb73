"""The measures of what a pricing team or an auditor waits on."""

import asyncio
import json
import os
import shutil
import sys
from statistics import median

from benchmarks import approving, portfolio, servers, serving, spreadsheet, tables
from benchmarks import letters as mailing
from benchmarks.bench import CATCH_UP, Bench, Rows
from benchmarks.installation import timed

HISTORY = 40  # quarters
LETTERS = 1_000


def audit(bench: Bench) -> Rows:
    with bench.base.copy() as copy:
        producing = copy.advance(CATCH_UP).seconds / CATCH_UP
        auditing = copy.run("audit").seconds / (CATCH_UP + 1)
    yield "Auditing against producing, per version", f"{producing / auditing:.2f}x as fast"


def history(bench: Bench) -> Rows:
    with bench.base.copy() as aged:
        aged.advance(1)
        young = bench.one_quarter(aged)
        aged.advance(HISTORY - 1)
        old = bench.one_quarter(aged)
    yield "One new quarter", f"{young:.1f} s"
    yield f"One new quarter after {HISTORY} against after 1", f"{old / young:.2f}x"


def letters(bench: Bench) -> Rows:
    count = min(bench.tariffs, LETTERS)
    with bench.base.copy() as copy:
        copy.advance(1)
        few, _ = mailing.written(copy, count // 4)
        many, ours = mailing.written(copy, count)
        bare = mailing.bare_typst_seconds(copy, count)
    yield (
        f"Letters, {count:,} on as many tariffs, against bare Typst",
        f"{count / ours:.1f} against {count / bare:.1f} a processor second, {bare / ours:.2f}x",
    )
    yield (
        "Peak memory for them, and for a quarter of them",
        f"{many.peak_megabytes:.0f} MB, {few.peak_megabytes:.0f} MB",
    )


def costs(bench: Bench) -> Rows:
    table = portfolio.write_customers(bench.folder / "customers.csv", bench.tariffs)
    with bench.base.copy() as copy:
        copy.advance(4)
        runs = [copy.run("cost", "--customers", table, "--json") for _ in range(bench.repeats)]
        quarter = bench.one_quarter(copy)
    if len(json.loads(runs[0].output)["customers"]) != bench.tariffs:
        raise RuntimeError("not every customer has a cost")
    seconds = median(run.seconds for run in runs)
    yield (
        "A year's cost of as many customers, against one quarter",
        f"{seconds / quarter:.2f}x",
    )


def table(bench: Bench) -> Rows:
    small = tables.first_quarter(bench.folder, bench.tariffs)
    yield (
        "Adding a table, previewing and repricing its quarter",
        ", ".join(f"{t.seconds:.1f} s" for t in small),
    )
    large = tables.first_quarter(bench.folder, 10 * bench.tariffs)
    ratios = (f"{ten.seconds / 10 / one.seconds:.2f}x" for one, ten in zip(small[:2], large[:2], strict=True))
    yield "Adding and previewing, per row with ten times the rows", ", ".join(ratios)
    yield "Peak memory of these", ", ".join(f"{timing.peak_megabytes:.0f} MB" for timing in large[:2])


def approval(bench: Bench) -> Rows:
    timings = approving.second_quarter(bench.folder, bench.tariffs)
    showing, deciding, repricing = (timing.seconds for timing in timings)
    ratios = f"{showing / repricing:.2f}x, {deciding / repricing:.2f}x"
    yield "Showing and approving a held quarter, against repricing it", ratios
    yield "Peak memory of approving", f"{max(timing.peak_megabytes for timing in timings[:2]):.0f} MB"


def idle(bench: Bench) -> Rows:
    with bench.base.copy() as copy:
        yield "A tick with nothing to do", f"{asyncio.run(serving.idle_tick_ms(copy)):.1f} ms"


def show(bench: Bench) -> Rows:
    imports = (sys.executable, "-c", "import sqlalchemy, pydantic, typer")
    show = ("show", portfolio.tariff(0).id, "--on", portfolio.START)
    pairs = [(bench.base.run(*show).seconds, timed(*imports).seconds) for _ in range(15)]
    ours, baseline = map(median, zip(*pairs, strict=True))
    yield "`show` against the imports", f"{ours:.2f} s, {ours / baseline:.2f}x"


def calc(bench: Bench) -> Rows:
    if not (soffice := shutil.which("soffice")):
        yield "Catching up, against LibreOffice Calc", "not measured: soffice is not installed"
        return
    tariffs = [portfolio.tariff(number) for number in range(bench.tariffs)]
    calc, pairs = spreadsheet.Calc(soffice, bench.folder, tariffs, CATCH_UP), []
    for _ in range(bench.repeats):
        with bench.base.copy() as copy:
            pairs.append((copy.advance(CATCH_UP).seconds, calc.seconds(copy)))
    prices = CATCH_UP * bench.tariffs * (portfolio.ENERGY_BANDS + portfolio.CAPACITY_BANDS)
    ours, theirs = (prices / median(seconds) for seconds in zip(*pairs, strict=True))
    yield (
        "Catching up, against LibreOffice Calc",
        f"{ours:,.0f} against its {theirs:,.0f} prices/s, {ours / theirs:.2f}x",
    )


def postgres(bench: Bench) -> Rows:
    if not {"TEST_POSTGRES_URL", "TEST_REDIS_URL"} <= os.environ.keys():
        yield "On PostgreSQL and Redis", "not measured: set TEST_POSTGRES_URL and TEST_REDIS_URL"
        return
    for repricers in (1, 2):
        with servers.own_databases() as urls:
            installation = bench.install(f"postgres-{repricers}", bench.tariffs, **urls)
            seconds = servers.catch_up_seconds(installation, CATCH_UP, repricers)
        yield (
            f"PostgreSQL and Redis, repricers: {repricers}",
            f"{CATCH_UP * bench.tariffs / seconds:,.0f} sheets/s",
        )
