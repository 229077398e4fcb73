"""How the templates print figures and messages."""

import re
from decimal import Decimal, localcontext
from urllib.parse import urlencode, urlsplit

from markupsafe import Markup

from tarifwerk_tariffs.format.definition import Definition

# Refusals are worded for the command line. Here, each of its flags is a field.
_FIELDS = {
    r"leave --unit out": "leave “Unit” empty",
    r"--unit\b": "a “Unit”",
    r"--kwh\b": "the consumption",
    r"--kw\b": "the capacity",
    r"--in-force\b": "“Frequency: in-force”",
    r"--frequency (daily|monthly)": r"“Frequency: \1”",
    r"--frequency\b": "“Frequency”",
    r"--decimal (comma|point)": r"“Decimal mark: \1”",
    r"--decimal\b": "“Decimal mark”",
    r"--dates (\w+-first)": r"“Order of dates: \1”",
    r"--dates\b": "“Order of dates”",
}
_OPEN_OPTION = re.compile(r"the option (\S+): give --option .*")
_MOST_DIGITS = 100


def message(text: str, definition: Definition | None = None) -> Markup:
    """With commands set as code, and the definition's options by their labels. The text is escaped."""
    labels = {name: option.label for name, option in definition.options.items()} if definition else {}
    text = _OPEN_OPTION.sub(lambda asked: f"“{labels.get(asked[1]) or asked[1]}”: fill that in", text)
    for flag, field in _FIELDS.items():
        text = re.sub(flag, field, text)
    parts = re.split("`([^`]+)`", text)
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


def origin(url: str) -> str:
    """Without what may be a secret: many receivers put one into the path."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"


def link(path: str, **query: object) -> str:
    """Empty parameters are left out."""
    given = urlencode({name: value for name, value in query.items() if value})
    return f"{path}?{given}" if given else path
