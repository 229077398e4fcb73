from contextlib import closing

import pytest

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk_tariffs import catalogue
from tests.support.documents import CATALOGUE, HOSTILE_TEXTS, labelled, price_bare
from tests.support.office import Office


@pytest.fixture(scope="session")
def priced(tmp_path_factory):
    """The catalogue, `gas`, `bare` and `text`, for tests that only read."""
    with closing(open_ledger(sqlite_url(tmp_path_factory.mktemp("exports") / "ledger.db"))) as ledger:
        office = Office(ledger).price_gas()
        office.add(*map(catalogue.text, CATALOGUE), labelled(*HOSTILE_TEXTS, name=HOSTILE_TEXTS[0]))
        price_bare(office)
        office.reprice("2025-01-01")
        yield office
