"""A family: one clause, and tables of contracts with their own base prices."""

import random
import shutil
from pathlib import Path
from typing import NamedTuple

from benchmarks import portfolio
from benchmarks.installation import Installation, Timing

_CLAUSE = portfolio.tariff(0)
_ROWS_IN_A_TABLE = 100_000  # the most that `add` takes


class Round(NamedTuple):
    adding: Timing
    previewing: Timing
    repricing: Timing


def first_quarter(folder: Path, rows: int) -> Round:
    installation = Installation(folder / f"table-{rows}", rows)
    installation.folder.mkdir()
    file, table = _write_family(installation.folder, range(rows))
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


def ready_for_a_quarter(folder: Path, rows: int) -> Installation:
    """With the first sheets made, and the index values for the next."""
    installation = Installation(folder, rows)
    folder.mkdir()
    installation.import_indices(1)  # first, since an import looks at every tariff that reads the series
    for start in range(0, rows, _ROWS_IN_A_TABLE):
        file, table = _write_family(folder, range(start, min(start + _ROWS_IN_A_TABLE, rows)))
        installation.run("add", file, "--table", table)
    installation.advance(1)
    return installation


def contracts(rows: int) -> list[portfolio.Tariff]:
    return [_contract(number) for number in range(rows)]


def _family(number: int) -> str:
    """One for each table, since adding to a family reads all that it has."""
    return portfolio.tariff_id(number // _ROWS_IN_A_TABLE)


def _contract(number: int) -> portfolio.Tariff:
    chance = random.Random(number)
    energy, capacity = (
        clause._replace(
            bases=[f"{chance.randrange(40, 120)}.{chance.randrange(100):02}" for _ in clause.bases]
        )
        for clause in _CLAUSE.clauses
    )
    return _CLAUSE._replace(id=f"{_family(number)}-{number:07}", clauses=(energy, capacity))


def _write_family(folder: Path, numbers: range) -> tuple[Path, Path]:
    keys = [f"{clause.name}.{band}" for clause in _CLAUSE.clauses for band in range(1, len(clause.bases) + 1)]
    columns = ", ".join(f"{key}: {key}.base" for key in keys)
    clause = portfolio.as_yaml(_CLAUSE._replace(id=_family(numbers.start)))
    file, table = folder / "contract.yaml", folder / "contracts.csv"
    file.write_text(f"{clause}columns: {{Nr: id, Beginn: valid_from, {columns}}}\n", "utf-8")
    lines = [";".join(["Nr", "Kunde", "Beginn", *keys])]
    for number in numbers:
        prices = [base.replace(".", ",") for clause in _contract(number).clauses for base in clause.bases]
        lines.append(";".join([f"{number:07}", f"Kunde {number}", f"{portfolio.START:%d.%m.%Y}", *prices]))
    table.write_text("\n".join(lines), "utf-8")
    return file, table
