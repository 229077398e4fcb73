"""Runs the manual's examples. A page's expected lines must appear in order; `...` stands for any text."""

import doctest
import re
from pathlib import Path

import pytest
import typer

from tarifwerk.cli.main import app

ROOT = Path(__file__).parents[2]
MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^```(\w+)(?: title=(\S+))?\n(.*?)^```", re.DOTALL | re.MULTILINE)


def run_page(page, tarifwerk):
    ran = 0
    for language, title, body in FENCE.findall((ROOT / page).read_text(encoding="utf-8")):
        if title:
            tarifwerk.write(title, body)
        elif language == "console":
            for session in re.split(r"^\$ tarifwerk ", body, flags=re.MULTILINE)[1:]:
                run_command(*session.splitlines(), tarifwerk=tarifwerk)
                ran += 1
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, {}, page, page, 0)
            report = []
            assert not doctest.DocTestRunner().run(test, out=report.append).failed, "".join(report)
            ran += 1
    return ran


def run_command(line, *expected, tarifwerk):
    line, _, status = line.partition("# exit ")
    line, _, target = line.partition(" > ")
    line = re.sub(r"\$\(cat (\S+)\)", lambda found: Path(found[1]).read_text().strip(), line)
    result = tarifwerk(line, int(status or 0))
    if target:
        tarifwerk.write(target, result.out)
    printed = [" ".join(text.split()) for text in (result.err + result.out).splitlines()]
    for wanted in expected:
        pattern = ".*".join(map(re.escape, " ".join(wanted.split()).split("...")))
        found = [at for at, text in enumerate(printed) if re.fullmatch(pattern, text)]
        assert found, f"`tarifwerk {line}` did not print {wanted!r}:\n{result.text}"
        del printed[: found[0] + 1]


@pytest.mark.slow
@pytest.mark.parametrize("page", ["docs/corrections.md", "docs/audit.md", "docs/interface.md"])
def test_the_tutorial_and_what_goes_on_from_it(page, tarifwerk):
    assert run_page("docs/tutorial.md", tarifwerk)
    assert run_page(page, tarifwerk)


@pytest.mark.slow
def test_a_quarter_takes_ten_commands(tarifwerk):
    assert run_page("docs/quarter.md", tarifwerk) == 10


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text(encoding="utf-8")))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme, *pages = MANUAL
    assert [page.name for page in pages if f"docs/{page.name}" not in readme.read_text("utf-8")] == []


def test_the_public_interface_names_every_command():
    page = (ROOT / "docs" / "interface.md").read_text(encoding="utf-8")
    named = set(re.findall(r"[\w-]+", " ".join(re.findall(r"(?m)^\|.*", page))))
    root = typer.main.get_command(app)
    for name in root.list_commands(None):
        assert {name, *getattr(root.get_command(None, name), "commands", ())} <= named


def test_the_manual_stays_short():
    assert sum(len(page.read_text(encoding="utf-8").split()) for page in MANUAL) <= 22_000
