"""The Preisblatt: first what a customer needs, then the working as an annex."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import Literal, NamedTuple

from tarifwerk.clock import BERLIN, today
from tarifwerk.exports import cautions, german
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.editions import recorded
from tarifwerk.exports.preisblatt.clauses import formulas
from tarifwerk.exports.preisblatt.contributions import contributions
from tarifwerk.exports.preisblatt.indices import index_values
from tarifwerk.exports.preisblatt.notices import flag, notices
from tarifwerk.exports.preisblatt.price_moves import what_changes, what_is_replaced
from tarifwerk.exports.preisblatt.prices import prices
from tarifwerk.exports.sender import Letterhead, letterhead
from tarifwerk.exports.typesetting.blocks import Block, text, without_empty
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.messages import Message

_KINDS = {"gas": "Preisblatt Gas", "heat": "Preisblatt Wärme", "gas-network": "Preisblatt Netznutzung Gas"}
_HASH_DIGITS = 8  # enough to find the version; the PDF's keywords have them all


class Printed(NamedTuple):
    content: bytes
    warnings: tuple[Message, ...]


def preisblatt(dossier: Dossier, format: Literal["pdf", "html"], *, first_page: bool = False) -> Printed:
    head, version = letterhead(dossier.connection), dossier.version
    blocks = [
        *notices(dossier),
        *prices(dossier),
        *what_is_replaced(dossier),
        *what_changes(dossier),
        *_notes(dossier),
        *(() if first_page else _annex(dossier)),
    ]
    content = {
        "head": head.for_template(dossier.definition.supplier),
        "kind": _kind(dossier, head),
        "name": german.one_line(dossier.definition.name),
        "validity": _validity(dossier),
        "flag": flag(dossier),
        "is_draft": version is None,
        "reference": _reference(dossier),
        "hash": version.hash if version else "",
        "blocks": without_empty(blocks),
    }
    warnings = (*cautions.about_the_sender(head), *cautions.about_the_inputs(dossier.definition))
    if format == "html":
        from tarifwerk.exports.typesetting.html import web_page

        return Printed(web_page(content, head.logo), warnings)
    from tarifwerk.exports.typesetting.pdf import missing_glyphs, typeset

    made = recorded(version) if version else datetime.combine(today(), time.min, BERLIN)
    boxes = cautions.about_glyphs(dossier.tariff, missing_glyphs(content))
    return Printed(typeset("preisblatt", content, head.logo, made), (*warnings, *boxes))


def _kind(dossier: Dossier, head: Letterhead) -> str:
    """With the supplier, unless the head of the page names it."""
    kind, supplier = _KINDS[dossier.definition.kind], german.one_line(dossier.definition.supplier or "")
    is_in_the_head = head.sender.name == supplier if head.sender else head.logo is None
    return kind if is_in_the_head or not supplier else f"{kind} · {supplier}"


def _validity(dossier: Dossier) -> str:
    start = german.long_day(dossier.day)
    if dossier.last_day is None:
        return f"Gültig ab {start}"
    return f"Gültig vom {start} bis zum {german.long_day(dossier.last_day)}"


def _reference(dossier: Dossier) -> str:
    contract = f"Vertrag {dossier.tariff} · " if dossier.definition.family else ""
    version = dossier.version
    if version is None:
        return f"{contract}Entwurf vom {german.day(today())}"
    published = f"Preisblatt Nr.\xa0{version.version} vom {german.day(recorded(version))}"
    return f"{contract}{published} · Prüfcode {version.hash[:_HASH_DIGITS]}"


def _notes(dossier: Dossier) -> Iterator[Block]:
    if dossier.definition.notes:
        yield text("section", "Hinweise")
        yield from (text("paragraph", note) for note in dossier.definition.notes)
    if dossier.definition.source:
        yield text("small", f"Grundlage: {dossier.definition.source}")


def _annex(dossier: Dossier) -> Iterator[Block]:
    clauses = list(CompiledDefinition(dossier.definition).clauses.values())
    working = [*formulas(dossier, clauses), *index_values(dossier, clauses), *contributions(dossier)]
    if working:
        yield text("annex", "Anlage: So berechnen sich die Preise")
        yield from working
