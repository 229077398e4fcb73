"""Approves one quarter of a family in which every sheet is held, under four eyes."""

import json
import shutil
from pathlib import Path
from typing import NamedTuple

from benchmarks import portfolio
from benchmarks.installation import Installation, Timing

_FAMILY = "contract"


class Round(NamedTuple):
    showing: Timing
    approving: Timing
    repricing: Timing  # the run that then publishes the quarter


def second_quarter(folder: Path, tariffs: int) -> Round:
    installation = Installation(folder / f"approving-{tariffs}", tariffs)
    files = portfolio.write_tariffs(folder / "approving-files", tariffs)
    for file in files.iterdir():
        with file.open("a", encoding="utf-8") as text:
            text.write(f"family: {_FAMILY}\napproval: always\n")
    installation.folder.mkdir()
    installation.run("add", files)
    shutil.rmtree(files)
    installation.run("policy", "four-eyes", "on", "--reason", "benchmark")
    _next_quarter(installation)
    measured = _next_quarter(installation)
    shutil.rmtree(installation.folder)
    return measured


def _next_quarter(installation: Installation) -> Round:
    quarter = installation.quarters + 1
    installation.import_indices(quarter)
    installation.run("run", "--once", "--today", portfolio.quarter(quarter))
    command = ("approve", "--family", _FAMILY, "--on", portfolio.quarter(quarter))
    showing = installation.run(*command, "--json")
    figures = json.loads(showing.output)["figures"]
    approving = installation.run(*command, "--figures", figures, "--reason", "checked", "--by", "controller")
    return Round(showing, approving, installation.advance(1))
