"""Typst sets the pages offline, with the fonts of its wheel, so they look the same on every machine."""

import re
from collections.abc import Mapping
from datetime import datetime
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import orjson
import typst

from tarifwerk.exports.sender import Logo

Template = Literal["preisblatt", "letter"]

_BEYOND_LATIN_1 = re.compile("[^\0-\xff\u2060€„“–−≈…]")


def typeset(template: Template, content: Mapping[str, object], logo: Logo | None, made: datetime) -> bytes:
    """`made` is not the clock's time, so that the bytes repeat."""
    return _compile(
        sources(template, logo),
        sys_inputs={"content": orjson.dumps(content).decode()},
        timestamp=int(made.timestamp()),
    )


def sources(template: Template, logo: Logo | None) -> dict[str, bytes]:
    found = {"main.typ": _source(template), "blocks.typ": _source("blocks")}
    return found | {"logo": _as_svg(logo)} if logo else found


def missing_glyphs(content: object) -> list[str]:
    """The characters in any text of `content` that would print as boxes."""
    unusual = set(_BEYOND_LATIN_1.findall(orjson.dumps(content).decode()))
    return sorted(character for character in unusual if not _has_glyph(character))


def can_show(logo: Logo) -> bool:
    """From a file, since Typst would skip a damaged picture inside an SVG without a word."""
    with TemporaryDirectory() as folder:
        Path(folder, "logo").write_bytes(logo.content)
        (main := Path(folder, "main.typ")).write_text('#image("logo", width: 1cm)')
        try:
            _compile(main)
        except typst.TypstError:
            return False
    return True


@lru_cache(maxsize=1)
def _as_svg(logo: Logo) -> bytes:
    """From memory, Typst takes only UTF-8 files. The frame has the shape of the logo's place on the page."""
    if logo.is_svg:
        return logo.content
    size = 'width="600" height="160"'
    image = f'<image {size} preserveAspectRatio="xMaxYMin" href="{logo.data_url}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'.encode()


@lru_cache(maxsize=4096)
def _has_glyph(character: str) -> bool:
    """Typst is silent about a missing glyph, unless PDF/A forbids it."""
    try:
        _compile(b"#sys.inputs.text", sys_inputs={"text": f"a{character}"}, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        return False
    return True


def _compile(source: Any, **options: Any) -> bytes:
    pdf: bytes = typst.compile(source, font_paths=_embedded_fonts(), **options)
    return pdf


@cache
def _source(name: str) -> bytes:
    return files(__package__).joinpath(f"{name}.typ").read_bytes()


@cache
def _embedded_fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)
