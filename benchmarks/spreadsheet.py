"""LibreOffice Calc on the same formulas: a row for each tariff and date, a column for each price."""

import csv
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from benchmarks import portfolio
from benchmarks.installation import Installation, timed
from tarifwerk.ledger.versions import read_versions


class Calc:
    """The workbook has no cached results, so every cell is computed."""

    def __init__(
        self, soffice: str, folder: Path, tariffs: Sequence[portfolio.Tariff], quarters: int
    ) -> None:
        self._compared = [tariff.id for tariff in tariffs[:10]]
        self._book = folder / "portfolio.xlsx"
        profile = f"-env:UserInstallation={(folder / 'office').as_uri()}"
        self._command = (
            soffice,
            profile,
            "--headless",
            "--convert-to",
            "csv",
            "--outdir",
            folder,
            self._book,
        )
        _write(self._book, tariffs[:1], 1)
        timed(*self._command)  # the first start builds a profile
        _write(self._book, tariffs, quarters)

    def seconds(self, priced: Installation) -> float:
        """The whole headless run, which must give the ledger's prices."""
        seconds = timed(*self._command).seconds
        _require_same_prices(priced, self._compared, self._book.with_suffix(".csv"))
        return seconds


def _write(path: Path, tariffs: Sequence[portfolio.Tariff], quarters: int) -> None:
    book = Workbook(write_only=True)
    prices, means, months = (book.create_sheet(name) for name in ("prices", "means", "months"))
    # As a careful analyst would: each window is averaged once, and the prices refer to it.
    columns = [(name, window) for name in portfolio.SERIES for window in portfolio.WINDOWS]
    series = [portfolio.index_values(id, quarters) for id in portfolio.SERIES.values()]
    for month in series[0]:
        months.append([Decimal(values[month]) for values in series])
    for quarter in range(quarters + 1):
        row = []
        for name, (length, lag) in columns:
            letter = get_column_letter(list(portfolio.SERIES).index(name) + 1)
            last = portfolio.MONTHS_BEFORE + 3 * quarter - lag
            row.append(f"=AVERAGE(months!{letter}{last - length + 1}:{letter}{last})")
        means.append(row)
    for number, tariff in enumerate(tariffs):
        mean = {n: f"means!{get_column_letter(columns.index((n, w)) + 1)}" for n, w in tariff.windows.items()}
        slots = [(clause, base) for clause in tariff.clauses for base in clause.bases]
        for quarter in range(1, quarters + 1):
            row = []
            for column, (clause, base) in enumerate(slots, 1):
                above = f"{get_column_letter(column)}{number * quarters + quarter - 1}"
                first = above if tariff.is_chained and quarter > 1 else base
                now, before = (
                    [f"{mean[name]}{at}" for name in clause.inputs] for at in (quarter + 1, quarter)
                )
                row.append(f"=ROUND({clause.formula(tariff.is_chained, first, now, before)}, 2)")
            prices.append(row)
    book.save(path)


def _require_same_prices(priced: Installation, ids: list[str], results: Path) -> None:
    """On the first ten tariffs. Calc's floats may miss an exact half cent somewhere in the rest."""
    with priced.reading() as connection, results.open() as file:
        ours = [
            version.sheet for history in read_versions(connection, ids).values() for version in history[1:]
        ]
        if len(ours) < len(ids):
            raise RuntimeError(f"the ledger has no adjustment of {ids}")
        for sheet, row in zip(ours, csv.reader(file), strict=False):
            if [sheet.net(key) for key in sheet.prices] != list(map(Decimal, row)):
                raise RuntimeError(f"Calc computes {row}, and the ledger holds {sheet.prices}")
