import shutil
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import inspect

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.ledger import migrations, opening
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.tables import metadata

pytestmark = pytest.mark.slow

NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{last}"

def upgrade():
    op.add_column("observations", sa.Column("later", sa.Text))
    {then}
"""


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database(request, tmp_path):
    return (
        f"sqlite:///{tmp_path}/x.db" if request.param == "sqlite" else request.getfixturevalue("postgres_url")
    )


def become_a_later_release(monkeypatch, tmp_path, then):
    folder = shutil.copytree(migrations.FOLDER, tmp_path / "migrations")
    (folder / "versions" / "next.py").write_text(NEXT_MIGRATION.format(last=opening.SCHEMA, then=then))
    monkeypatch.setattr(migrations, "FOLDER", folder)
    monkeypatch.setattr(opening, "SCHEMA", "9000")


def columns(ledger):
    with ledger.read() as connection:
        return [column["name"] for column in inspect(connection).get_columns("observations")]


def test_the_migrations_give_exactly_the_tables(empty_database):
    with closing(Ledger(empty_database)) as ledger, ledger.write() as connection:
        migrations.migrate(connection)
        context = MigrationContext.configure(connection)

        assert (context.get_current_revision(), compare_metadata(context, metadata)) == (opening.SCHEMA, [])


def test_opening_an_older_ledger_migrates_it(any_office, monkeypatch, tmp_path):
    any_office.price_gas()
    become_a_later_release(monkeypatch, tmp_path, then="")

    with closing(opening.open_ledger(any_office.ledger.url)) as ledger:
        assert ("later" in columns(ledger), audit_ledger(ledger).failures) == (True, [])


def test_a_migration_that_fails_leaves_no_trace(any_office, monkeypatch, tmp_path):
    become_a_later_release(monkeypatch, tmp_path, then="1 / 0")

    with pytest.raises(ZeroDivisionError):
        opening.open_ledger(any_office.ledger.url)

    assert "later" not in columns(any_office.ledger)
