"""How the templates print figures and messages."""

import re
from decimal import Decimal, localcontext
from urllib.parse import urlencode

from markupsafe import Markup

from tarifwerk_tariffs.messages import Message, Parameter, Step, Wording

_FIELDS = {
    "correct": "Reason",
    "dates": "Order of dates",
    "decimal": "Decimal mark",
    "in_force": "Frequency: in-force",
    "kw": "Capacity",
    "kwh": "Consumption",
    "lh": "Flow",
    "m2": "Heated area",
    "m3": "Hot water",
    "select": "Series",
}
_PAGES = {
    "audit": "Audit",
    "series": "Series",
    "sources": "Series",
    "subscriptions deliveries": "Subscriptions",
}
_MOST_DIGITS = 100


class ConsoleWording(Wording):
    """For someone at a form: a parameter is named by its field, and a next step by its page."""

    def parameter(self, parameter: Parameter) -> str:
        if parameter.label:
            return f"“{parameter.label}”"
        field = _FIELDS.get(parameter.name) or parameter.name.replace("_", " ").capitalize()
        return f"“{field}”" if parameter.value is None else f"“{field}: {parameter.value}”"

    def with_step(self, text: str, step: Step) -> str:
        page = _PAGES.get(step.command)
        return f"{text}. See the page “{page}”" if page else super().with_step(text, step)


def message(said: Message | str) -> Markup:
    """Escaped, with what stands in backticks set as code."""
    parts = re.split("`([^`]+)`", ConsoleWording().fact(said))
    return Markup().join(Markup("<code>{}</code>").format(p) if at % 2 else p for at, p in enumerate(parts))


def grouped(figure: object) -> str:
    """With narrow spaces between thousands, which no reader takes for a decimal mark."""
    text = f"{figure:f}" if isinstance(figure, Decimal) else str(figure)
    return re.sub(r"(?<![\d.,])\d{5,}", lambda digits: f"{int(digits[0]):,}".replace(",", "\u202f"), text)


def signed(amount: str) -> str:
    if not Decimal(amount):
        return amount.removeprefix("-")
    return amount.replace("-", "−") if amount.startswith("-") else f"+{amount}"


def move(old: str | Decimal, new: str | Decimal) -> str:
    with localcontext(prec=_MOST_DIGITS):
        return signed(f"{Decimal(new) - Decimal(old):f}")


def counted(count: int, noun: str) -> str:
    return f"{grouped(count)} {noun}{'' if count == 1 else 's'}"


def link(path: str, **query: object) -> str:
    """Empty parameters are left out."""
    given = urlencode({name: value for name, value in query.items() if value})
    return f"{path}?{given}" if given else path
