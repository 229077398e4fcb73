"""The demo's four scenes. The services are the real ones; only the business day is moved."""

import asyncio
import re
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.bus.connection import Bus
from tarifwerk.bus.consumer import Consumer
from tarifwerk.bus.groups import is_busy
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.cli.audit import print_report
from tarifwerk.cli.demo import figures
from tarifwerk.cli.output import say
from tarifwerk.families.adding import add_table
from tarifwerk.families.contracts import table_for
from tarifwerk.families.template import Template
from tarifwerk.indices.recording import record_import
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.ledger.definitions import Submission, add_definitions
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.repricer.service import Repricer
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk_contracts import PRICE_CHANGES, PriceChanged
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import load_tariff_file

_SUBSCRIBER = "demo"
_PRINTED_RESULTS = r" *price: 365\.20\n|sockel: 40\.74, "  # left out, so that the formulas must give them
_SHOWN = {
    "arbeitspreis": "Arbeitspreis",
    "arbeitspreis.1": "Arbeitspreis",
    "grundpreis.1.sockel": "Grundpreis",
}


def tell(folder: Path) -> None:
    with closing(open_ledger(sqlite_url(folder / "ledger.db"))) as ledger:
        story = _Story(ledger, folder)
        with closing(Supervisor(ledger, Settings(data=folder))) as supervisor:
            workers = [Repricer(ledger, lambda: story.today).serve, story.subscribe, story.play]
            asyncio.run(supervisor.run(workers, most_failures=1))
        say("\n5. The audit recomputes each version from the ledger.")
        report = audit_ledger(ledger)
        print_report(report)
    if report.failures:
        raise Refused("the demo's audit failed")


@dataclass
class _Story:
    ledger: Ledger
    folder: Path
    today: date = date.min

    async def subscribe(self, bus: Bus) -> None:
        await Consumer(bus, self.ledger, PRICE_CHANGES, _SUBSCRIBER, PriceChanged, _print).serve(at_once=100)

    async def play(self, bus: Bus) -> None:
        say("A scheduler announces index values on a bus, and a repricer turns them into price sheets.")
        say("Each indented line is a price event, as a subscriber on the bus receives it. Prices are net.")

        say("\n1. Bocholt's gas tariff (first of ten steps) follows heating oil, on the official figures")
        say("   (source: Destatis). This is what the clause yields, not what the supplier charged.")
        self._record({"bocholt": _adapted("bocholt", "2014-03-31", figures.BOCHOLT_NOTE)}, figures.BOCHOLT)
        await self._advance(bus, date(2014, 1, 1))

        say("\n2. Bogenstraße's district heat. The formulas give the sheet's printed 365.20 and 40.74;")
        say("   EGIX and the other indices after that are invented examples.")
        unprinted = re.sub(
            _PRINTED_RESULTS, "", _adapted("bogenstrasse", "2023-09-30", figures.BOGENSTRASSE_NOTE)
        )
        self._record({"bogenstrasse": unprinted}, figures.BOGENSTRASSE)
        await self._advance(bus, date(2023, 7, 1))

        say("\n3. An invented supply tariff passes on a Netzentgelt and a tax, both invented too.")
        network = figures.NETWORK.format(year=2025, price="1.420")
        self._record({"example-network-2025": network, "example-supply": figures.SUPPLY}, [figures.TAX])
        await self._advance(bus, date(2025, 1, 1))
        say("   The network operator publishes its sheet for 2026:")
        self._record({"example-network-2026": figures.NETWORK.format(year=2026, price="1.670")}, [])
        await self._advance(bus, date(2026, 1, 1))
        say("   The tax rises by 1 EUR/MWh:")
        self._record({}, [figures.TAX_RISE])
        await self._advance(bus, date(2026, 2, 1))

        say("\n4. One clause and three invented contracts make a family. 002 has a price guarantee.")
        self._record({}, [figures.FAMILY_INDEX])
        self._record_family()
        await self._advance(bus, date(2026, 2, 1))

    def _record_family(self) -> None:
        file, table = self.folder / "example-heat.yaml", self.folder / "example-heat.csv"
        file.write_text(figures.FAMILY, encoding="utf-8")
        table.write_text(figures.CONTRACTS, encoding="utf-8")
        templates = [Template(load_tariff_file(file))]
        with self.ledger.write() as connection:
            add_table(
                connection,
                templates,
                table_for(templates, table.read_bytes(), table.name),
                Provenance("demo"),
            )

    def _record(self, files: Mapping[str, str], series: Sequence[figures.Values]) -> None:
        paths = [self.folder / f"{name}.yaml" for name in files]
        for path, text in zip(paths, files.values(), strict=True):
            path.write_text(text, encoding="utf-8")
        with self.ledger.write() as connection:
            add_definitions(
                connection, [Submission.of(load_tariff_file(p)) for p in paths], Provenance("demo")
            )
            for id, source, values in series:
                record_import(connection, id, values, None, Provenance("demo", source=source))

    async def _advance(self, bus: Bus, today: date) -> None:
        self.today = today
        await Scheduler(self.ledger, lambda: today).settle(bus)
        await Relay(self.ledger, bus).flush()
        while await is_busy(bus, PRICE_CHANGES, _SUBSCRIBER, patience_ms=10_000):  # noqa: ASYNC110
            await asyncio.sleep(0.02)


def _adapted(name: str, last_day: str, note: str) -> str:
    """The catalogue's sheet, ending where the demo's index values do. Its documents print the note."""
    return f"{catalogue.text(name)}\n# For the demo:\nvalid_until: {last_day}\nnotes:\n  - {note}\n"


async def _print(events: Sequence[PriceChanged]) -> None:
    for sheet in (event.data for event in events):
        moves = []
        for key, price in ((key, price) for key, price in sheet.prices.items() if key in _SHOWN):
            old = sheet.changes[key].old if key in sheet.changes else None
            moves.append(f"{_SHOWN[key]} {f'{old.net} -> ' if old else ''}{price.net} {price.unit}")
        say(f"     {sheet.valid_from}  {sheet.tariff} v{sheet.version:<2}  {', '.join(moves)}")
