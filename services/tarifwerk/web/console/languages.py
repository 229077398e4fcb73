"""Which language a visitor reads: the one chosen with the switch, or else the browser's."""

import re

from fastapi import Request

from tarifwerk.i18n.catalogues import LANGUAGES, Language

COOKIE = "tarifwerk_language"
_WISH = re.compile(r"\s*([a-z]+)[\w-]*\s*(?:;\s*q=([01](?:\.\d*)?))?\s*", re.ASCII)


def language_of(request: Request) -> Language:
    wishes = map(_WISH.fullmatch, request.headers.get("accept-language", "").lower().split(","))
    weighed = [(float(wish[2] or 1), wish[1]) for wish in wishes if wish]
    ranked = [name for weight, name in sorted(weighed, key=lambda wish: -wish[0]) if weight]
    for wanted in (request.cookies.get(COOKIE), *ranked):
        for language in LANGUAGES:
            if language == wanted:
                return language
    return "en"
