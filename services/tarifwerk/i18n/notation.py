"""How each language prints and reads figures, dates, periods and units. A figure keeps its digits."""

import re
from datetime import date, datetime
from decimal import Decimal

from tarifwerk.clock import local_time
from tarifwerk.i18n.catalogues import Language
from tarifwerk_tariffs.values.notation import read_date, read_number, read_typed, read_typed_quantity

_FIGURE = re.compile(r"([-+−]?)(\d+)(?:\.(\d+))?", re.ASCII)
_POINT_IN_A_FIGURE = re.compile(r"(?<![\w.])(\d+)\.(?=\d+(?![\d.]))", re.ASCII)  # not that of price(ap.1)
_ISO_DAY = re.compile(r"(\d{4})-(\d\d)-(\d\d)", re.ASCII)
_ISO_PERIOD = re.compile(r"(\d{4})-(\d\d|[QH]\d)", re.ASCII)
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d{3}", re.ASCII)
_SHORT_YEAR = re.compile(r"(\d\d?\. ?\d\d?\. ?|\d\d?/|[Qq]\d[/ ])(\d\d)", re.ASCII)
_FIRST_SHORT_YEAR = 70  # 70 is 1970, and 69 is 2069
_UNIT_WORDS = {"EUR": "€", "a": "Jahr", "month": "Monat", "m2": "m²", "m3": "m³"}


class English:
    """As the commands and the API print them. What could mean two things is refused."""

    def number(self, figure: object) -> str:
        """With narrow spaces between thousands, which no reader takes for a decimal mark."""
        return re.sub(
            r"(?<![\d.,])\d{5,}", lambda digits: f"{int(digits[0]):,}".replace(",", "\u202f"), _plain(figure)
        )

    def day(self, day: date | str) -> str:
        return str(day)

    def period(self, period: str) -> str:
        return period

    def moment(self, moment: datetime | str) -> str:
        return local_time(moment if isinstance(moment, str) else moment.isoformat())

    def unit(self, unit: str | None) -> str:
        return unit or ""

    def amount(self, figure: object, unit: str | None) -> str:
        return f"{self.number(figure)}\xa0{self.unit(unit)}".strip()

    def signed(self, figure: object) -> str:
        text = _plain(figure).replace("−", "-")
        size = self.number(text.lstrip("+-"))
        if not Decimal(text):
            return size
        return f"−{size}" if text.startswith("-") else f"+{size}"

    def formula(self, text: str) -> str:
        return text

    def read_number(self, typed: str) -> Decimal:
        return read_typed(typed)

    def read_price(self, typed: str) -> Decimal:
        """For a field whose bounds refuse a thousandfold misreading."""
        return read_typed(typed, decimal_marks=".,")

    def read_quantity(self, typed: str) -> Decimal:
        return read_typed_quantity(typed)

    def read_date(self, typed: str) -> date:
        return read_date(self.with_century(typed))

    def with_century(self, typed: str) -> str:
        """A date or a period, with its year in full."""
        return typed


class German(English):
    def number(self, figure: object) -> str:
        found = _FIGURE.fullmatch(_plain(figure))
        if not found:
            return str(figure)
        sign, whole, fraction = found.groups()
        text = sign.replace("-", "−") + f"{int(whole):,}".replace(",", ".")
        return f"{text},{fraction}" if fraction else text

    def day(self, day: date | str) -> str:
        return _ISO_DAY.sub(r"\3.\2.\1", str(day))

    def period(self, period: str) -> str:
        found = _ISO_PERIOD.fullmatch(period)
        return f"{found[2]}/{found[1]}" if found else self.day(period)

    def moment(self, moment: datetime | str) -> str:
        return self.day(super().moment(moment))

    def unit(self, unit: str | None) -> str:
        return "/".join(_UNIT_WORDS.get(word, word) for word in (unit or "").split("/"))

    def formula(self, text: str) -> str:
        return _POINT_IN_A_FIGURE.sub(r"\1,", text)

    def read_number(self, typed: str) -> Decimal:
        """`15.000` is fifteen thousand and `48,125` has three places. `69.86` can only be decimal."""
        if _THOUSANDS.fullmatch(typed.strip()):
            return read_number(typed, german=True)
        return read_typed(typed, decimal_marks=",")

    def read_price(self, typed: str) -> Decimal:
        return self.read_number(typed)

    def read_quantity(self, typed: str) -> Decimal:
        quantity = self.read_number(typed)
        return quantity if quantity >= 0 else read_typed_quantity(f"{quantity:f}")

    def with_century(self, typed: str) -> str:
        found = _SHORT_YEAR.fullmatch(typed.strip())
        if not found:
            return typed
        century = "19" if int(found[2]) >= _FIRST_SHORT_YEAR else "20"
        return found[1] + century + found[2]


NOTATIONS: dict[Language, English] = {"en": English(), "de": German()}


def _plain(figure: object) -> str:
    return f"{figure:f}" if isinstance(figure, Decimal) else str(figure)
