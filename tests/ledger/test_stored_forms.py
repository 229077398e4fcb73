"""What is stored shorter is read as it was hashed and published, and damage to it is a finding."""

import json
import re
from pathlib import Path

import pytest
from sqlalchemy import select, text

from tarifwerk.ledger.tables import events, shared_inputs, versions
from tests.audit.forging import alter, named
from tests.support.families import G, add_rows, many
from tests.support.office import GAS

pytestmark = pytest.mark.slow


def column(office, column):
    with office.ledger.read() as connection:
        return list(connection.scalars(select(column)))


def test_a_family_keeps_its_observations_once_for_each_date(any_office):
    add_rows(any_office, many(5))
    any_office.observe("g", G)
    any_office.reprice("2023-01-01")
    add_rows(any_office, many(6))
    any_office.reprice("2023-01-01")
    assert len(column(any_office, shared_inputs.c.text)) == 2
    assert [json.loads(one)["inputs"] for one in column(any_office, versions.c.content)] == ["shared"] * 12
    assert any_office.versions("nord-6")[1].sheet.inputs["G"]["2023-01-01"]["value"] == "110"
    assert named(any_office) == set()


def test_the_manuals_query_gives_the_content_that_was_hashed(any_office):
    manual = (Path(__file__).parents[2] / "docs" / "audit.md").read_text(encoding="utf-8")
    [query] = re.findall(r"```sql\n(.*?)```", manual, re.DOTALL)
    made = any_office.price_gas().versions()
    with any_office.ledger.read() as connection:
        found = {row.version: row.content for row in connection.execute(text(query.replace(":", r"\:")))}
    assert found == {version.version: version.content for version in made}
    assert made[1].chained_hash(made[0].hash) == made[1].hash
    assert "observations" in found[2]


def test_an_event_is_read_with_every_kind_of_change(office):
    office.price_gas()
    later = GAS.replace("2011-04-01", "2012-02-01").replace("40.00", "4.00").replace("EUR/a", "EUR/month")
    office.add(later.replace("arbeitspreis", "inputs"))
    office.reprice("2012-02-01")
    first, second, *_, last = (event["data"] for event in office.events())
    assert first["changes"] == {key: {"old": None, "new": price} for key, price in first["prices"].items()}
    assert second["changes"] == {
        key: {"old": first["prices"][key], "new": second["prices"][key]}
        for key in ("arbeitspreis.1", "arbeitspreis.2")
    }
    assert last["changes"]["grundpreis"]["old"] == {"unit": "EUR/a", "net": "40.00", "gross": "47.60"}
    assert last["changes"]["arbeitspreis.1"]["new"] is None
    assert named(office) == set()
    assert all("changes" not in json.loads(one)["data"] for one in column(office, events.c.payload))


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE shared_inputs SET text = replace(text, '69.86', '96.86')",
        "UPDATE shared_inputs SET text = 'x'",
        "UPDATE shared_inputs SET text = CAST(x'ff' AS TEXT)",
        "DELETE FROM shared_inputs",
        "UPDATE versions SET inputs = NULL",
        """UPDATE events SET payload = replace(payload, '["6.84",', '["6.48",')""",
        """UPDATE events SET payload = replace(payload, '["6.84",', '[')""",
        """UPDATE events SET payload = replace(payload, '"prices":{', '"prices":7,"x":{')""",
        """UPDATE events SET payload = replace(payload, '"late":', '"late":true,"late":')""",
        """UPDATE events SET payload = replace(payload, '"late":', '"changes":{},"late":')""",
        "UPDATE events SET payload = substr(payload, 2)",
        "UPDATE events SET payload = CAST(payload AS BLOB)",
    ],
)
def test_damage_is_a_finding(office, statement):
    alter(office.price_gas(), statement)
    assert "gas" in {tariff for tariff, _, _ in named(office)}


def test_an_altered_shared_row_spoils_no_later_version(office):
    alter(office.price_gas(), "UPDATE shared_inputs SET text = replace(text, '69.86', '96.86')")
    office.add(GAS.replace("id: gas", "id: twin"))
    office.reprice("2012-01-01")
    assert {tariff for tariff, _, _ in named(office)} == {"gas"}
