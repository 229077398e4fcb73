"""The blocks as one web page that needs no other file and runs no script."""

from collections.abc import Mapping
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from tarifwerk.exports.sender import Logo
from tarifwerk.exports.typesetting.blocks import BASE, OLD

_MARKUP = {OLD: "<sub>alt</sub>", BASE: "<sub>0</sub>", "B)^C": "B)<sup>C</sup>"}


def web_page(content: Mapping[str, object], logo: Logo | None) -> bytes:
    return _template().render(sheet=content, logo=logo.data_url if logo else None).encode()


def _with_subscripts(text: str) -> Markup:
    html = escape(text)
    for mark, markup in _MARKUP.items():
        html = html.replace(mark, Markup(markup))
    return html


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["set"] = _with_subscripts
    return environment.get_template("preisblatt.html")
