"""One Jinja environment for each language, with that language's sentences and filters."""

from decimal import Decimal, localcontext
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from tarifwerk.i18n.catalogues import Language, translations
from tarifwerk.web.console.links import link, origin
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.wording import CHOICES, ConsoleWording

_MOST_DIGITS = 100


@cache
def environment(language: Language) -> Environment:
    wording = ConsoleWording(language)
    notation = wording.notation

    def move(old: str | Decimal, new: str | Decimal) -> str:
        with localcontext(prec=_MOST_DIGITS):
            return notation.signed(Decimal(new) - Decimal(old))

    templates = Environment(
        loader=PackageLoader(__package__),
        extensions=["jinja2.ext.i18n", "jinja2.ext.do"],
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.policies["ext.i18n.trimmed"] = True
    templates.install_gettext_translations(translations(language), newstyle=True)  # type: ignore[attr-defined]
    templates.filters |= {
        "message": wording.html,
        "words": wording.fact,
        "grouped": notation.number,
        "signed": notation.signed,
        "amount": notation.amount,
        "formula": notation.formula,
        "unit": notation.unit,
        "day": notation.day,
        "period": notation.period,
        "local_time": notation.moment,
        "origin": origin,
    }
    templates.globals |= {
        "language": language,
        "link": link,
        "move": move,
        "PriceNames": PriceNames,
        "CHOICES": CHOICES,
    }
    return templates
