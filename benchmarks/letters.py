"""Letters to invented customers, each on a contract of their own, and the same pages from Typst alone."""

import json
import os
import time
from pathlib import Path

import orjson
import typst

from benchmarks import portfolio
from benchmarks.installation import Installation, Timing
from tarifwerk.costs.customers import read_customers
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, PostRoom, alone
from tarifwerk.exports.typesetting.pdf import sources


def written(installation: Installation, count: int) -> tuple[Timing, float]:
    """With the processor time of the whole command."""
    table, folder = _table(installation, count), installation.folder / f"letters-{count}"
    on = portfolio.quarter(installation.quarters)
    before = _children_seconds()
    timing = installation.run("letters", "--on", on, "--customers", table, "-o", folder, "--json")
    if len(json.loads(timing.output)["customers"]) != count or len(list(folder.glob("*.pdf"))) != count:
        raise RuntimeError("not every customer has a letter")
    return timing, _children_seconds() - before


def bare_typst_seconds(installation: Installation, count: int) -> float:
    """Processor time, with the fonts loaded and each letter's content ready, and without writing a file."""
    customers = read_customers(_table(installation, count).read_bytes(), "customers", REQUIRED_HEADS)
    with installation.reading() as connection:
        room = PostRoom(connection, customers, Mailing(portfolio.quarter(installation.quarters)))
        contents = [orjson.dumps(alone(room.letter(row))).decode() for row in customers.rows]
    fonts, template = typst.Fonts(include_system_fonts=False), sources("letter", None)
    start = time.process_time()
    for content in contents:
        typst.compile(template, font_paths=fonts, sys_inputs={"content": content})
    return time.process_time() - start


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _table(installation: Installation, count: int) -> Path:
    rows = [
        f"{portfolio.tariff(n).id};Kunde {n};Weg {n + 1}, 12345 Musterstadt;{8000 + 7 * n};{10 + n % 20}"
        for n in range(count)
    ]
    file = installation.folder / "recipients.csv"
    file.write_text("\n".join(["tariff;name;address;kwh;kw", *rows]), encoding="utf-8")
    return file
