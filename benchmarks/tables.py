"""Adds a table of contracts, and previews and reprices its first adjustment."""

import random
import shutil
from pathlib import Path
from typing import NamedTuple

from benchmarks import portfolio
from benchmarks.installation import Installation, Timing


class Round(NamedTuple):
    adding: Timing
    previewing: Timing
    repricing: Timing


def first_quarter(folder: Path, rows: int) -> Round:
    installation = Installation(folder / f"table-{rows}", rows)
    installation.folder.mkdir()
    file, table = _write_family(installation.folder, rows)
    installation.import_indices(0)  # this also makes the ledger, which is no part of adding
    adding = installation.run("add", file, "--table", table)
    installation.advance(1)
    installation.import_indices(1)
    previewing = installation.run("preview", "--on", portfolio.quarter(1))
    if f"{rows:,} ready" not in previewing.output.decode():
        raise RuntimeError(f"the preview did other work than asked: {previewing.output!r}")
    measured = Round(adding, previewing, installation.advance(1))
    shutil.rmtree(installation.folder)
    return measured


def _write_family(folder: Path, rows: int) -> tuple[Path, Path]:
    """One of the portfolio's clauses. Each row has its own ten base prices."""
    tariff, chance = portfolio.tariff(0), random.Random(rows)
    keys = [f"{clause.name}.{band}" for clause in tariff.clauses for band in range(1, len(clause.bases) + 1)]
    columns = ", ".join(f"{key}: {key}.base" for key in keys)
    file, table = folder / "contract.yaml", folder / "contracts.csv"
    file.write_text(
        f"{portfolio.as_yaml(tariff)}columns: {{Nr: id, Beginn: valid_from, {columns}}}\n", "utf-8"
    )
    lines = [";".join(["Nr", "Kunde", "Beginn", *keys])]
    for number in range(rows):
        prices = [f"{chance.randrange(40, 120)},{chance.randrange(100):02}" for _ in keys]
        lines.append(";".join([f"{number:06}", f"Kunde {number}", f"{portfolio.START:%d.%m.%Y}", *prices]))
    table.write_text("\n".join(lines), "utf-8")
    return file, table
