import multiprocessing
import os
import subprocess
import sys

import pytest

from benchmarks import portfolio
from tarifwerk import processes

pytestmark = pytest.mark.slow

# A test runner has threads, so only a process of its own forks.
COMMAND_THAT_FORKS = """
import os, sys
from tarifwerk import processes
from tarifwerk.cli.main import main
processes._TARIFFS_WORTH_A_PROCESS, os.sched_getaffinity = 100, lambda _: {0, 1, 2}
os.register_at_fork(after_in_parent=lambda: print("forked", file=sys.stderr))
main()
"""


@pytest.fixture
def many(office, tmp_path):
    portfolio.write_tariffs(tmp_path / "tariffs", 600)
    for series in portfolio.SERIES.values():
        office.observe(
            series, {f"{month:%Y-%m}": value for month, value in portfolio.index_values(series, 3).items()}
        )


def test_a_large_job_gives_the_same_result_in_several_processes(tarifwerk, many, monkeypatch):
    monkeypatch.setattr(processes, "_TARIFFS_WORTH_A_PROCESS", 100)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)

    assert "600 added" in tarifwerk("add tariffs").out
    assert tarifwerk.json(f"run --once --today {portfolio.quarter(3)}")["versions"] == 2400

    report = tarifwerk.json("audit")
    assert (report["checked"], report["failures"], multiprocessing.active_children()) == (2400, [], [])


def test_forked_repricers_share_a_run_and_end_with_it(tarifwerk, many):
    tarifwerk("add tariffs")
    arguments = ["run", "--once", "--today", str(portfolio.quarter(3))]

    # A process that stayed would hold the pipes open.
    run = subprocess.run(
        [sys.executable, "-c", COMMAND_THAT_FORKS, *arguments], capture_output=True, text=True, timeout=120
    )

    assert (run.returncode, run.stdout) == (0, "Recorded and published 2,400 versions.\n")
    assert run.stderr == ("forked\n" * 2 if sys.platform == "linux" else "")
    assert tarifwerk.json("audit")["failures"] == []
