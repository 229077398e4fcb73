"""What the packages declare. `.ci/packages` installs and starts them."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
OURS = {"tarifwerk", "tarifwerk_tariffs", "tarifwerk_contracts"}


def project(folder):
    return tomllib.loads((ROOT / folder / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def requirements(folder):
    return [Requirement(line) for line in project(folder)["dependencies"]]


def imported_distributions(*packages):
    modules = set()
    for file in (file for package in packages for file in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                modules.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.add(node.module)
    foreign = {module.partition(".")[0] for module in modules} - OURS - sys.stdlib_module_names
    installed = packages_distributions()
    return {canonicalize_name(installed.get(module, [module])[0]) for module in foreign}


@pytest.mark.slow
def test_everything_that_is_imported_is_declared():
    imported = imported_distributions("services", "tariffs", "contracts/tarifwerk_contracts")

    assert imported - {canonicalize_name(needed.name) for needed in requirements(".")} == set()


def test_the_contracts_need_only_pydantic_and_share_the_version():
    assert [needed.name for needed in requirements("contracts")] == ["pydantic"]
    assert imported_distributions("contracts/tarifwerk_contracts") == {"pydantic", "redis"}  # an extra
    assert project("contracts")["version"] == project(".")["version"]


def test_every_dependency_has_a_lower_bound():
    assert [needed.name for needed in requirements(".") if ">=" not in str(needed.specifier)] == []
