"""The measures of what downstream systems wait on."""

import asyncio
import shutil
from statistics import median, quantiles

from benchmarks import floor, reading, serving, spreadsheet, tables
from benchmarks import webhooks as posting
from benchmarks.bench import CATCH_UP, Bench, Rows, ratio

_READ_ROUNDS = 5


def reads(bench: Bench) -> Rows:
    installation = bench.install("reads", bench.tariffs // 5)
    installation.advance(CATCH_UP)
    count = bench.tariffs // 4
    paths = reading.sheet_paths(installation, count * _READ_ROUNDS)
    with serving.serving(installation, "web") as client:

        def rate(paths: list[str]) -> float:
            return asyncio.run(reading.answers_a_second(client.base_url, paths))

        rate([paths[0], "/healthz"] * 50)
        pairs = [
            (rate(paths[at::_READ_ROUNDS]), rate(["/healthz"] * 2 * count)) for at in range(_READ_ROUNDS)
        ]
        paged = median(reading.paged_sheets_a_second(client, installation) for _ in range(_READ_ROUNDS))
    yield "One sheet over HTTP, against `/healthz`", ratio(pairs, "a second")
    yield "All sheets of a day, in pages", f"{paged:,.0f} a second"


def webhooks(bench: Bench) -> Rows:
    installation = bench.install("webhooks", bench.tariffs // 5)
    installation.advance(1)
    pairs = [asyncio.run(posting.rates(installation)) for _ in range(bench.repeats)]
    yield "Signed webhooks, against plain `httpx`", ratio(pairs, "a second")


def catch_up(bench: Bench) -> Rows:
    sheets, pairs = CATCH_UP * bench.tariffs, []
    with bench.base.copy() as ready:
        ready.import_indices(CATCH_UP)
        for _ in range(bench.repeats):
            with ready.copy() as copy:
                pairs.append((sheets / copy.advance(CATCH_UP).seconds, floor.events_a_second(copy, sheets)))
                size = copy.ledger_bytes() / (sheets + bench.tariffs)
    yield "Catching up, against only writing its events", ratio(pairs, "a second")
    yield "Ledger bytes a version", f"{size:,.0f}"


def family(bench: Bench) -> Rows:
    name = "A family's quarter: LibreOffice Calc's time against ours"
    if not (soffice := shutil.which("soffice")):
        yield name, "not measured: soffice is not installed"
        return
    installation = tables.ready_for_a_quarter(bench.folder / "family", bench.tariffs)
    calc, pairs = spreadsheet.Calc(soffice, bench.folder, tables.contracts(bench.tariffs), 1), []
    for _ in range(bench.repeats):
        with installation.copy() as copy:
            seconds = copy.advance(1).seconds
            pairs.append((calc.seconds(copy), seconds))
    yield name, ratio(pairs, "s", places=1)


def latency(bench: Bench) -> Rows:
    name = "From a written value to the subscriber, {}, against release 1"
    if not bench.release_1:
        yield name.format("p99"), "not measured: give --release-1"
        return
    size = bench.tariffs // 10
    sides = [bench.install("today", size), bench.install("release-1", size, bench.release_1)]
    samples = serving.latencies_ms(sides, bench.repeats, months=min(bench.tariffs // 20, serving.MONTHS))
    p99s = [quantiles(own, n=100, method="inclusive")[98] for own in samples]
    for figure, (now, then) in (("p99", p99s), ("median", map(median, samples))):
        yield name.format(figure), f"{now / then:.2f}: {now:.0f} against {then:.0f} ms"


def million(bench: Bench) -> Rows:
    """A hundred times the contracts, once."""
    small = bench.one_quarter(tables.ready_for_a_quarter(bench.folder / "small", bench.tariffs))
    large = tables.ready_for_a_quarter(bench.folder / "large", 100 * bench.tariffs)
    quarter = large.advance(1)
    yield (
        f"Time a sheet for {large.tariffs:,} contracts, against {bench.tariffs:,}",
        f"{quarter.seconds / 100 / small:.2f}: {quarter.seconds:.0f} against {small:.1f} s, "
        f"in {quarter.peak_megabytes:,.0f} MB, with a ledger of {large.ledger_bytes() / 1e9:.1f} GB",
    )
    shutil.rmtree(large.folder)
