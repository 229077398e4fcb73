"""The Preisblatt as a PDF. Python words it; the template only sets the blocks that it is handed as JSON."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files

import orjson
import typst
from sqlalchemy import Connection

from tarifwerk.exports import german
from tarifwerk.exports.editions import Edition, recorded
from tarifwerk.exports.preisblatt.blocks import Block, text
from tarifwerk.exports.preisblatt.clauses import formulas
from tarifwerk.exports.preisblatt.indices import index_values
from tarifwerk.exports.preisblatt.price_moves import changes
from tarifwerk.exports.preisblatt.prices import prices
from tarifwerk.prices.calculations import definition_of, explanation_of
from tarifwerk_tariffs.format.compiled import CompiledDefinition

_KINDS = {"gas": "Preisblatt Gas", "heat": "Preisblatt Wärme", "gas-network": "Preisblatt Netznutzung Gas"}


def preisblatt(connection: Connection, edition: Edition) -> bytes:
    definition, version = edition.definition, edition.version
    explanation, clauses = (
        explanation_of(connection, version),
        list(CompiledDefinition(definition).clauses.values()),
    )
    blocks = [
        *_notices(connection, edition),
        *prices(edition),
        *changes(connection, edition, explanation),
        *formulas(clauses, explanation),
        *index_values(connection, edition, clauses, explanation),
        *_notes(edition),
    ]
    content = {
        "kind": _KINDS[definition.kind],
        "name": german.one_line(definition.name),
        "supplier": german.one_line(definition.supplier or ""),
        "validity": _validity(edition),
        "flag": _flag(edition),
        "version": f"{version.tariff}, Version {version.version} vom {german.day(recorded(version))}",
        "hash": version.hash,
        "blocks": [block for block in blocks if block.get("text") != ""],
    }
    return typst.compile(
        files(__name__).joinpath("template.typ").read_bytes(),
        font_paths=_embedded_fonts(),
        sys_inputs={"content": orjson.dumps(content).decode()},
        timestamp=int(recorded(version).timestamp()),  # not the clock's, so that the bytes repeat
    )


@cache
def _embedded_fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def _validity(edition: Edition) -> str:
    start = german.long_day(edition.version.valid_from)
    return (
        f"Gültig vom {start} bis {german.long_day(edition.last_day)}"
        if edition.last_day
        else f"Gültig ab {start}"
    )


def _flag(edition: Edition) -> str:
    """For the head of every page, since pages travel alone."""
    if edition.superseded_by:
        return "Ersetzt" if edition.superseded_by.content else "Zurückgenommen"
    return "Vorläufig" if edition.is_provisional else ""


def _notices(connection: Connection, edition: Edition) -> Iterator[Block]:
    if later := edition.superseded_by:
        fate = f"durch Version {later.version} ersetzt" if later.content else "zurückgenommen"
        yield text(
            "warning", f"Dieses Preisblatt gilt nicht mehr. Es wurde am {german.day(recorded(later))} {fate}."
        )
    if edition.is_provisional:
        yield text(
            "notice", "Dieses Preisblatt ist vorläufig. Die endgültigen Preise können davon abweichen."
        )
    if (old := edition.corrects) and old.content:
        is_now_final = definition_of(connection, old).status == "provisional" and not edition.is_provisional
        this = "Diese endgültige Fassung" if is_now_final else "Diese korrigierte Fassung"
        yield text("notice", f"{this} ersetzt Version {old.version} vom {german.day(recorded(old))}.")


def _notes(edition: Edition) -> Iterator[Block]:
    definition = edition.definition
    if notes := [*definition.notes, *([f"Grundlage: {definition.source}"] if definition.source else [])]:
        yield text("section", "Hinweise")
        yield from (text("paragraph", note) for note in notes)
