"""What the measures share: their size, a scratch folder, and a portfolio with its first sheets."""

import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median

from benchmarks import portfolio
from benchmarks.installation import COMMAND, Installation

CATCH_UP = 9  # quarters
Rows = Iterator[tuple[str, str]]


@dataclass
class Bench:
    folder: Path
    tariffs: int
    repeats: int
    release_1: str | None

    @cached_property
    def base(self) -> Installation:
        """Work on a copy of it."""
        return self.install("base", self.tariffs)

    def install(self, name: str, tariffs: int, command: str = COMMAND, **variables: str) -> Installation:
        files = portfolio.write_tariffs(self.folder / f"{name}-files", tariffs)
        installation = Installation(self.folder / name, tariffs, variables, command=command)
        installation.folder.mkdir()
        installation.run("add", files)
        shutil.rmtree(files)
        installation.advance(1)
        return installation

    def one_quarter(self, installation: Installation) -> float:
        installation.import_indices(installation.quarters + 1)
        seconds = []
        for _ in range(self.repeats):
            with installation.copy() as copy:
                seconds.append(copy.advance(1).seconds)
        return median(seconds)


def ratio(pairs: Sequence[Sequence[float]], unit: str, places: int = 0) -> str:
    """The median of the pairs' ratios with their range, then the median of each side."""
    ratios = [first / second for first, second in pairs]
    sides = " against ".join(f"{median(side):,.{places}f}" for side in zip(*pairs, strict=True))
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f}): {sides} {unit}"
