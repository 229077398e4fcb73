import hashlib
import os

import orjson
import pytest

from tests.support.office import GAS

SUPPLY = """\
format: 1
id: supply
name: Supply
kind: gas
valid_from: 2011-04-01
inputs: {G: {tariff: gas, price: arbeitspreis.1, immediate: true}}
components: {arbeitspreis: {unit: ct/kWh, formula: G + 1}}
"""


@pytest.fixture
def evidence(office, tarifwerk, tmp_path):
    office.add(SUPPLY)
    office.price_gas(GAS + "# Grüße\n").observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice("2012-01-01")
    tarifwerk("audit export supply -o supply.json")
    os.environ["TARIFWERK_DATA"] = str(tmp_path / "elsewhere")
    return tmp_path / "supply.json"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_evidence_is_audited_without_a_ledger(tarifwerk, evidence, tmp_path, encoding):
    evidence.write_text(evidence.read_text("utf-8"), encoding, newline="\r\n")

    report = tarifwerk.json("audit --evidence supply.json")

    assert (report["checked"], report["failures"]) == (5, [])
    assert not (tmp_path / "elsewhere").exists()


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ('"value": "69.86"', '"value": "96.86"', "prices/arbeitspreis/net"),
        ("8.34", "8.35", "hash"),
        ("formula: G + 1", "formula: G + 2", "definition"),
        ('"actor": "pricing"', '"actor": "other"', "sha256"),
    ],
)
def test_an_altered_file_fails(tarifwerk, evidence, old, new, field):
    evidence.write_text(evidence.read_text("utf-8").replace(old, new), "utf-8")

    assert field in {
        failure["field"] for failure in tarifwerk.json("audit --evidence supply.json", 1)["failures"]
    }


@pytest.mark.parametrize(
    ("content", "says"), [('{"format": "tarif', "not whole JSON"), ("[]", "no evidence file")]
)
def test_another_file_is_refused(tarifwerk, content, says):
    tarifwerk.write("other.json", content)

    assert says in tarifwerk("audit --evidence other.json", 1).err


def rewrite(evidence, change):
    """With its checksum mended."""
    plain = orjson.loads(evidence.read_bytes())
    del plain["sha256"]
    change(plain)
    checksum = hashlib.sha256(orjson.dumps(plain, option=orjson.OPT_SORT_KEYS)).hexdigest()
    evidence.write_bytes(orjson.dumps(plain | {"sha256": checksum}))


NO_VERSIONS = {"last_version": 0, "last_hash": "", "next_on": None, "review_from": None}
FORGERIES = {
    "an extra event": (lambda file: file["events"].append(file["events"][0] | {"position": 99}), "event"),
    "an event in another's place": (
        lambda file: file["events"].insert(0, file["events"][0] | {"id": "x"}),
        "event",
    ),
    "events and no versions": (lambda file: file.update(versions=[], claim=NO_VERSIONS), "event"),
    "a version twice": (lambda file: file["versions"].append(file["versions"][-1]), "position"),
    "a value beyond reading": (lambda file: file["observations"][0].update(value="x"), "content"),
}


@pytest.mark.parametrize(("change", "field"), FORGERIES.values(), ids=FORGERIES)
def test_a_mended_checksum_hides_nothing(tarifwerk, evidence, change, field):
    rewrite(evidence, change)

    assert field in {f["field"] for f in tarifwerk.json("audit --evidence supply.json", 1)["failures"]}


def test_a_key_given_twice_is_a_change(tarifwerk, evidence):
    evidence.write_text(evidence.read_text("utf-8").replace("{", '{"events": [],', 1), "utf-8")

    assert "changed after its export" in tarifwerk("audit --evidence supply.json", 1).out


def test_a_file_in_place_of_a_tariff_is_pointed_to_its_option(office, tarifwerk):
    office.price_gas()
    tarifwerk("audit export gas -o gas.json")

    assert "to audit a file" in tarifwerk("audit gas.json", 2).err
