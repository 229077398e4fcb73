import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import load_tariff_file, read_tariff_file, tariff_paths
from tests.support.tariff_files import catalogue_file, check, refusal, tariff_file

CLEAN = catalogue.text("bogenstrasse")
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "decomposed umlauts": CLEAN.replace("ä", "a\u0308").encode(),
    "no-break spaces": CLEAN.replace("\n  ", "\n\u00a0\u00a0").encode(),
    "German dates": CLEAN.replace("2022-10-01", "01.10.2022").encode(),
    "German units": CLEAN.replace("unit: EUR/", "unit: € / ").replace("/month", "/Monat").encode(),
    "document marks": f"---\n{CLEAN}...\n".encode(),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(how):
    saved = read_tariff_file(SAVED[how], "saved.yaml")
    assert saved.definition.canonical() == catalogue_file("bogenstrasse").definition.canonical()


def test_german_numbers_keep_their_digits_in_flow_style_too():
    file = tariff_file("""
        numbers: german
        components:
          p: {unit: EUR/a, model: steps, bands: [{up_to: 2.000, price: 1.038,10}, {price: -6,8}]}
    """)
    assert [(band.up_to, str(band.price)) for band in file.definition.components["p"].bands] == [
        (2000, "1038.10"),
        (None, "-6.8"),
    ]
    assert "write 6,84" in refusal("numbers: german\ncomponents: {p: {unit: EUR/a, price: 6.84}}")


def test_a_merge_key_fills_in_what_a_mapping_leaves_out():
    file = tariff_file("components:\n  a: &a {unit: EUR/a, price: 1}\n  b: {<<: *a, price: 2}")
    assert [(slot.unit, slot.printed) for slot in file.definition.slots()] == [("EUR/a", 1), ("EUR/a", 2)]


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_the_canonical_form_reads_back_as_the_same_definition(name):
    definition = catalogue_file(name).definition
    again = Definition.model_validate_json(definition.canonical())
    assert (again, again.canonical()) == (definition, definition.canonical())


@given(st.binary() | st.text("ab1:,-[]{}&*<!?|>#'\"\n ").map(str.encode))
def test_any_bytes_are_refused_and_never_crash(content):
    with pytest.raises(Refused, match=r"^any\.yaml"):
        read_tariff_file(content, "any.yaml")


WORDS = ["", "0", "-1", "previous", "base", "[]", "{}", "[1, [2]]", "{a: b}", "true", "2199-12-31", "G / 0"]


@pytest.mark.slow
@settings(max_examples=300)
@given(st.sampled_from(["template", "bocholt", "goldbach-hoesbach"]), st.data())
def test_a_damaged_sheet_is_checked_or_refused_and_never_crashes(name, data):
    pieces = re.split(r"(: |, |[{}\[\]\n])", re.sub(r" *#.*", "", catalogue.text(name)))
    filled = [index for index in range(0, len(pieces), 2) if pieces[index].strip()]
    for index in data.draw(st.lists(st.sampled_from(filled), min_size=1, max_size=2)):
        pieces[index] = data.draw(st.sampled_from(WORDS) | st.sampled_from([pieces[i] for i in filled]))
    with suppress(Refused):
        report = check(read_tariff_file("".join(pieces).encode(), name))
        assert all(re.match(rf"{name}:\d+: ", message) for message in report.errors + report.warnings)


def test_folders_expand_to_their_visible_yaml_files_in_order_and_each_once(tmp_path):
    for name in ("b.yml", "a.YAML", "2020/c.yaml", "notes.txt", ".#a.yaml", ".git/d.yaml"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    found = tariff_paths([tmp_path, tmp_path / "b.yml"])
    assert [path.relative_to(tmp_path).as_posix() for path in found] == ["2020/c.yaml", "a.YAML", "b.yml"]


def test_an_empty_folder_and_a_missing_file_are_refused(tmp_path):
    with pytest.raises(Refused, match="holds no"):
        tariff_paths([tmp_path])
    with pytest.raises(Refused, match=r"gone\.yaml: No such file"):
        load_tariff_file(tmp_path / "gone.yaml")
