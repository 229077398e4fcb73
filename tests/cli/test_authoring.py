import json

import pytest

from tarifwerk.cli.main import main
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.format.schema import json_schema


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(line):
        with pytest.raises(SystemExit) as ended:
            main(line.split())
        return ended.value.code, *capsys.readouterr()

    return run


def test_every_sheet_that_init_writes_passes_check(run, tmp_path):
    for name in catalogue.NAMES:
        status, out, _ = run(f"init new/mine --from {name}")
        assert status == 0
        assert f"tarifwerk check new/mine/{name}.yaml" in out
    status, out, err = run("check new/mine")
    assert (status, out) == (0, "Checked 6 files: 0 errors, 11 warnings, 116 example figures confirmed.\n")
    assert "warning: new/mine/bocholt.yaml:33: inputs.HEL.window: " in err
    assert json.loads((tmp_path / "new/mine/tariff.schema.json").read_bytes()) == json_schema()
    assert [path.name for path in tmp_path.iterdir()] == ["new"]


def test_init_overwrites_nothing(run, tmp_path):
    mine = [tmp_path / "template.yaml", tmp_path / "tariff.schema.json"]
    for path in mine:
        path.write_text("mine")
    assert run("init")[::2] == (
        1,
        "template.yaml exists and was left as it is: rename it, or name another folder\n",
    )
    assert run("init template.yaml")[::2] == (1, "template.yaml is a file: name a folder\n")
    assert run("init --from bew")[0] == 0
    assert [path.read_text() for path in mine] == ["mine", "mine"]


def test_init_lists_the_names_for_a_wrong_one_and_creates_nothing(run, tmp_path):
    status, _, err = run("init new --from bochold")
    assert status == 1
    assert ", ".join(catalogue.NAMES) in err
    assert not list(tmp_path.iterdir())


def test_check_goes_through_all_files_and_fails_on_any_error(run, tmp_path):
    template = catalogue.text("template")
    (tmp_path / "a.yaml").write_text(template.replace("round: 1", "rund: 1"), encoding="utf-8")
    (tmp_path / "b.yaml").write_text(template.replace("13.45", "13.46"), encoding="utf-8")
    (tmp_path / "c.yaml").write_text(template, encoding="utf-8")
    status, out, err = run("check . gone.yaml --json")
    assert (status, err.count("error: ")) == (1, 5)
    found = [(report["file"], len(report["errors"]), report["figures"]) for report in json.loads(out)]
    assert found == [("a.yaml", 3, 0), ("b.yaml", 1, 5), ("c.yaml", 0, 6), ("gone.yaml", 1, 0)]


def test_schema_prints_the_schema(run):
    assert json.loads(run("schema")[1]) == json_schema()
