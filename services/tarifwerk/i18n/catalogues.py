"""The translations. The .po files are read as they are, so there is no compiled copy to go stale."""

from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from typing import Literal

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

Language = Literal["en", "de"]
LANGUAGES: tuple[Language, ...] = ("en", "de")
CATALOGUES = ("messages", "quarter", "pages", "operations")


def catalogue_path(language: Language, name: str) -> Path:
    return Path(__file__).parent / language / f"{name}.po"


def read_catalogue(language: Language, name: str) -> Catalog:
    with catalogue_path(language, name).open("rb") as file:
        return read_po(file, language, abort_invalid=True)


def translated_sentences() -> list[str]:
    """In English, without the console's own."""
    catalogues = (read_catalogue("de", name) for name in ("messages", "operations"))
    return [entry.id for catalogue in catalogues for entry in catalogue if isinstance(entry.id, str)]


@cache
def translations(language: Language) -> NullTranslations:
    """All catalogues as one. Of two that translate a sentence, the earlier wins."""
    if language == "en":
        return NullTranslations()
    merged = Catalog(language)
    for name in CATALOGUES:
        for entry in read_catalogue(language, name):
            if entry.id and entry.string and not merged.get(entry.id, entry.context):
                merged[entry.id] = entry
    compiled = BytesIO()
    write_mo(compiled, merged)
    compiled.seek(0)
    return GNUTranslations(compiled)
