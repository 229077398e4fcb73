"""Playing a seeded history or a script, and cutting a failing one down."""

import sqlite3
import tempfile
import time
from contextlib import closing, contextmanager
from copy import deepcopy
from itertools import chain
from pathlib import Path
from random import Random

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tests.model.books import TARIFFS
from tests.model.histories import Team
from tests.model.trial import Trial
from tests.support.office import Office

ACTS = 10
OPTIONAL = {"approval", "revisions", "status", "lead_days", "vat", "threshold", "given", "round", "window"}
OPTIONAL |= {
    "immediate",
    "arbeit",
    "messung",
    "rabatt",
    "mindest",
    "hoechst",
    "gebuehr",
    "fixed_until",
    "billed",
}


@contextmanager
def scratch_ledger():
    """Gives a function that empties it and returns its office. That is much faster than a new ledger."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "ledger.db")
        with (
            closing(open_ledger(sqlite_url(path))) as ledger,
            closing(sqlite3.connect(path)) as file,
            closing(sqlite3.connect(":memory:")) as empty,
        ):
            file.backup(empty)

            def new_office():
                empty.backup(file)
                return Office(ledger)

            yield new_office


def play_seed(office, seed, script):
    """Appends each act to the script before it is done."""
    trial = Trial(office)
    for act in chain(Team(Random(seed), trial).acts(ACTS), [["finish"]]):
        script.append(act)
        trial.do(act)
    return trial


def play(office, script):
    trial = Trial(office)
    for act in script:
        trial.do(act)
    return trial


def shortened(new_office, script, error, seconds):
    """Leaves out acts, then keys of the files, while it fails in the same way and the time lasts."""
    deadline = time.monotonic() + seconds

    def still_fails(candidate):
        try:
            if time.monotonic() < deadline:
                play(new_office(), candidate)
        except Exception as other:
            return type(other) is type(error) and str(other)[:12] == str(error)[:12]
        return False

    for tariff in TARIFFS:
        if still_fails(candidate := [act for act in script if not _is_about(tariff, act)]):
            script = candidate
    if still_fails(candidate := [act for act in script[:-2] if act[0] != "run"] + script[-2:]):
        script = candidate
    for at in reversed(range(len(script) - 1)):
        if still_fails(candidate := script[:at] + script[at + 1 :]):
            script = candidate
    for key in sorted(OPTIONAL):
        if (candidate := _without(key, deepcopy(script))) != script and still_fails(candidate):
            script = candidate
    return script


def _is_about(tariff, act):
    return tariff in act or (act[0] == "add" and act[1]["id"] == tariff)


def _without(key, data):
    if isinstance(data, list):
        return [_without(key, each) for each in data]
    if isinstance(data, dict):
        return {name: _without(key, value) for name, value in data.items() if name != key}
    return data
