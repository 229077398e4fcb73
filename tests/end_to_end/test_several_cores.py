import multiprocessing
import os

import pytest

from benchmarks import portfolio
from tarifwerk import processes


@pytest.mark.slow
def test_a_large_job_gives_the_same_result_in_several_processes(tarifwerk, office, tmp_path, monkeypatch):
    monkeypatch.setattr(processes, "_TARIFFS_WORTH_A_PROCESS", 100)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    portfolio.write_tariffs(tmp_path / "tariffs", 300)
    for series in portfolio.SERIES.values():
        office.observe(
            series, {f"{month:%Y-%m}": value for month, value in portfolio.index_values(series, 3).items()}
        )

    assert "300 added" in tarifwerk("add tariffs").out
    assert tarifwerk.json(f"run --once --today {portfolio.quarter(3)}")["versions"] == 1200

    report = tarifwerk.json("audit")
    assert (report["checked"], report["failures"], multiprocessing.active_children()) == (1200, [], [])
