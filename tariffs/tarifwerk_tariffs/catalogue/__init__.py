"""Five published price sheets and a commented template, as tariff files."""

from importlib.resources import files

from tarifwerk_tariffs.errors import NotFound

NAMES = ("bocholt", "bogenstrasse", "bew", "boehmetal", "goldbach-hoesbach", "template")


def text(name: str) -> str:
    """The YAML of one entry. Its tariff id is its name."""
    if name not in NAMES:
        raise NotFound("the catalogue has no {name!r}; it has {names}", name=name, names=list(NAMES))
    return (files(__name__) / f"{name}.yaml").read_text(encoding="utf-8")
