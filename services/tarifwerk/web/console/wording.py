"""How the pages word a message: a parameter is named by its field, and a next step is a link."""

import re
from collections.abc import Iterator

from markupsafe import Markup

from tarifwerk.i18n.stored_reasons import recognised
from tarifwerk.i18n.wording import LocalWording
from tarifwerk.web.console.links import page_for
from tarifwerk.web.console.price_names import PriceName
from tarifwerk_tariffs.messages import Message, Parameter, Step

_FIELDS = {
    "address": Message("Address"),
    "by": Message("Name"),
    "column": Message("Columns"),
    "correct": Message("Reason"),
    "dates": Message("Order of dates"),
    "decimal": Message("Decimal mark"),
    "family": Message("Family"),
    "frequency": Message("Frequency"),
    "in_force": Message("Frequency: in-force"),
    "kw": Message("Capacity"),
    "kwh": Message("Consumption"),
    "lh": Message("Flow"),
    "m2": Message("Heated area"),
    "m3": Message("Hot water"),
    "name": Message("Name"),
    "on": Message("Date"),
    "option": Message("Option"),
    "reason": Message("Reason"),
    "select": Message("Series"),
    "sheet": Message("Worksheet"),
    "table": Message("Table"),
    "unit": Message("Unit"),
}
# The values of parameters that are chosen from a list.
CHOICES = {
    "comma": Message("comma"),
    "point": Message("point"),
    "day-first": Message("day-first"),
    "month-first": Message("month-first"),
    "daily": Message("daily"),
    "monthly": Message("monthly"),
    "quarterly": Message("quarterly"),
    "yearly": Message("yearly"),
    "in-force": Message("in-force"),
}


class ConsoleWording(LocalWording):
    def fact(self, fact: object) -> str:
        if isinstance(fact, PriceName):
            return ", ".join(self.fact(part) for part in fact if part)
        return super().fact(fact)

    def parameter(self, parameter: Parameter) -> str:
        field = parameter.label or _FIELDS.get(parameter.name)
        field = field or parameter.name.replace("_", " ").capitalize()
        if parameter.label or parameter.value is None:
            return self.message(Message("“{field}”", field=field))
        value = CHOICES.get(parameter.value, parameter.value)
        return self.message(Message("“{field}: {value}”", field=field, value=value))

    def with_step(self, text: str, step: Step) -> str:
        return text

    def html(self, said: object) -> Markup:
        """Escaped, with what stands in backticks set as code, and a link for each next step."""
        said = recognised(said) if isinstance(said, str) else said
        parts = re.split("`([^`]+)`", self.fact(said))
        text = Markup().join(
            Markup("<code>{}</code>").format(p) if at % 2 else p for at, p in enumerate(parts)
        )
        pages = {path: words for words, path in filter(None, map(page_for, _steps(said)))}
        links = [
            Markup('<a href="{}">{}</a>').format(path, self.fact(words)) for path, words in pages.items()
        ]
        return Markup(". ").join([text, *links])


def _steps(said: object) -> Iterator[Step]:
    if isinstance(said, Message):
        yield from _steps(list(said.facts.values()))
        if said.next_step:
            yield said.next_step
    elif isinstance(said, list | tuple):
        for one in said:
            yield from _steps(one)
