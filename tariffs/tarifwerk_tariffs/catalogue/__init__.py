"""Five published price sheets and a commented template, as tariff files."""

from importlib.resources import files

from tarifwerk_tariffs.errors import NotFound

NAMES = ("bocholt", "bogenstrasse", "bew", "boehmetal", "goldbach-hoesbach", "template")


def full_name(typed: str) -> str:
    """`goldbach` is goldbach-hoesbach, and `Bogenstraße` is bogenstrasse."""
    start = typed.strip().casefold().replace("ö", "oe").removesuffix(".yaml")
    matching = [name for name in NAMES if name.startswith(start)]
    if len(matching) != 1:
        raise _unknown(typed)
    return matching[0]


def text(name: str) -> str:
    """The YAML of one entry. Its tariff id is its name."""
    if name not in NAMES:
        raise _unknown(name)
    return (files(__name__) / f"{name}.yaml").read_text(encoding="utf-8")


def _unknown(name: str) -> NotFound:
    return NotFound("the catalogue has no {name!r}; it has {names}", name=name, names=list(NAMES))
