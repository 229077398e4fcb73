"""Messages in the reader's language."""

import re
from datetime import date, datetime
from decimal import Decimal
from enum import Enum

from tarifwerk.i18n.catalogues import Language, translations
from tarifwerk.i18n.notation import NOTATIONS
from tarifwerk.i18n.stored_reasons import recognised
from tarifwerk_tariffs.messages import Count, Message, Wording

_PERIOD = re.compile(r"\d{4}-(\d\d|Q\d)(-\d\d)?", re.ASCII)
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+(Z|[-+]\d\d:\d\d)", re.ASCII)
_LOCAL_TIME = re.compile(r"\d{4}-\d\d-\d\d [\d:]{8}", re.ASCII)
# Facts of these names quote what someone wrote, or name something. They stay as they are.
_QUOTED = frozenset({"text", "typed", "cell", "line", "tariff", "series", "id", "name", "file", "family"})


class LocalWording(Wording):
    def __init__(self, language: Language) -> None:
        self.language = language
        self.notation = NOTATIONS[language]

    def translated(self, kind: str) -> str:
        return translations(self.language).gettext(kind) if kind else kind

    def message(self, message: Message) -> str:
        text = self.translated(message.kind)
        if message.facts:
            text = text.format_map({name: self._named(name, fact) for name, fact in message.facts.items()})
        return self.with_step(text, message.next_step) if message.next_step else text

    def fact(self, fact: object) -> str:
        match fact:
            case Enum():
                return self.translated(str(fact.value))
            case Decimal() | Count():
                return self.notation.number(Decimal(fact))
            case datetime():
                return self.notation.moment(fact)
            case date():
                return self.notation.day(fact)
            case str() if _PERIOD.fullmatch(fact):
                return self.notation.period(fact)
            case str() if _MOMENT.fullmatch(fact):
                return self.notation.moment(fact)
            case str() if _LOCAL_TIME.fullmatch(fact):
                return self.notation.day(fact)
        return super().fact(fact)

    def _named(self, name: str, fact: object) -> str:
        if name == "stored_reason" and isinstance(fact, str):
            return self.fact(recognised(fact))
        return fact if name in _QUOTED and isinstance(fact, str) else self.fact(fact)
