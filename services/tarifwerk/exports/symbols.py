"""What a formula reads, in a customer's words: "Erdgassteuer" for TAX, and a subscript for a base value."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.typesetting.blocks import BASE, OLD
from tarifwerk_tariffs.explain.model import InputValue, Measurement
from tarifwerk_tariffs.explain.workings import written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.formulas import price_key
from tarifwerk_tariffs.format.rows import component_of

# By the start of a series' id: its name and its source, for an input that states neither.
STATUTORY = {
    "energiesteuer-erdgas": ("Energiesteuer", "§ 2 EnergieStG"),
    "co2-preis-behg": ("CO₂-Preis", "§ 10 BEHG"),
    "gasspeicherumlage": ("Gasspeicherumlage", "§ 35e EnWG"),
}
_LONGEST_IN_A_FORMULA = 32
_LONG_SUMMAND = 40
_WORDS = {"base": "Basispreis", "previous": f"Preis{OLD}", "round": "runden", "trunc": "abschneiden"}
_FUNCTIONS = {
    "round": "„runden(Wert; n)“ rundet kaufmännisch auf n Nachkommastellen.",
    "trunc": "„abschneiden(Wert; n)“ lässt alles nach der n-ten Nachkommastelle weg.",
    "min": "„min“ ist der kleinere der beiden Werte.",
    "max": "„max“ ist der größere der beiden Werte.",
}
_TOKEN = re.compile(r"(?:previous|base|price)\([\w.-]+\)|(?P<number>\d[\d.]*)|\w+|-")
_DELIVERY = re.compile(r".*-(?P<year>\d{4})(?:-(?P<part>winter|summer|q\d|\d\d))?")


class Symbols:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        heads = {name: re.split(r", | \(", self.label(name))[0] for name in definition.inputs}
        uses = Counter(heads.values())
        self._inputs = {
            name: head if uses[head] == 1 and len(head) <= _LONGEST_IN_A_FORMULA else _plain(name)
            for name, head in heads.items()
        }

    def label(self, name: str) -> str:
        """An input's whole label."""
        spec = self._definition.inputs[name]
        return spec.label or statutory(spec.series)[0] or _plain(name)

    def source(self, name: str) -> str:
        spec = self._definition.inputs[name]
        return spec.source or statutory(spec.series)[1]

    def title(self, name: str) -> str:
        """The label, with the formula's word where the label does not start with it."""
        if name in self._definition.constants:
            return f"Vertraglich festgelegter Wert {self.word(name)}"
        if name not in self._inputs:
            return self.word(name)
        label, word = self.label(name), self.word(name)
        return label if label.startswith(word) else f"{label} ({word})"

    def word(self, name: str) -> str:
        """For any name in a formula."""
        if key := price_key(name):
            charge = Charge(self._definition, component_of(key))
            scope = charge.scopes().get(key)
            return f"{charge.title} ({scope})" if scope else charge.title
        if call := re.fullmatch(r"(previous|base)\((\w+)\)", name):
            return self.word(call[2]) + (OLD if call[1] == "previous" else BASE)
        if based := self.input_based_on(name):
            return self.word(based) + BASE
        return self._inputs.get(name) or _WORDS.get(name) or _plain(name)

    def input_based_on(self, constant: str) -> str | None:
        """As sheets name a base value: L0 or CO2_0."""
        name = re.sub("_?0$", "", constant)
        return name if constant in self._definition.constants and name in self._definition.inputs else None

    def equations(self, result: str, clause: Clause) -> list[str]:
        named = [(result, clause.formula), *((self.word(name), term) for name, term in clause.terms.items())]
        return [f"{name} = {self.in_german(written(clause, part, {}), result)}" for name, part in named]

    def legend(self, clauses: Sequence[Clause]) -> Iterator[str]:
        if any(clause.base_inputs or any(map(self.input_based_on, clause.names)) for clause in clauses):
            yield "Eine tiefgestellte 0 kennzeichnet den Basiswert."
        if any(clause.is_chained or clause.previous_inputs for clause in clauses):
            yield "Der Zusatz „alt“ kennzeichnet den bisherigen Preis und die Werte, auf denen er beruht."
        parts = [part for clause in clauses for part in (clause.formula, *clause.terms.values())]
        used = {node.kind for part in parts for node in part.tree.walk()}
        yield from (sentence for function, sentence in _FUNCTIONS.items() if function in used)

    def in_german(self, notation: str, price: str = "Preis") -> str:
        """A formula for that price, from the explanation's notation."""

        def translate(token: re.Match[str]) -> str:
            if token["number"]:
                return german.figure(token[0])
            if token[0] == "previous":
                return price + OLD
            return "−" if token[0] == "-" else self.word(token[0])

        summands = re.split(" (?=[+−] )", _TOKEN.sub(translate, notation))
        return " ".join(map(_kept_together, summands))


def _kept_together(summand: str) -> str:
    """Only a long one may break, and then neither within a name nor after its weight."""
    parts = (
        re.split(r" (?=/ )|(?<!\d) (?=× )|(?<=;) ", summand) if len(summand) >= _LONG_SUMMAND else [summand]
    )
    return " ".join(part.replace(" ", "\xa0") for part in parts)


def statutory(series: str | None) -> tuple[str, str]:
    return next((about for start, about in STATUTORY.items() if (series or "").startswith(start)), ("", ""))


def measured_over(value: InputValue, is_future: bool = False) -> str:
    """Such as "Durchschnitt März bis August 2011"."""
    measured = value.measurement
    if value.given or measured is None:
        return "im Tarif festgelegt"
    if measured.tariff:
        return f"Nettopreis am {german.day(value.entered_on)}"
    first, last = measured.observations[0].period, measured.observations[-1].period
    if measured.mean:
        words = f"Durchschnitt {german.span(first, last)}"
    else:
        words = f"Wert {'vom' if first.count('-') == 2 else 'für'} {german.period(first)}"
    return words + _delivery(measured) if is_future else words


def _delivery(measured: Measurement) -> str:
    product = _DELIVERY.fullmatch(measured.series or "")
    if product is None:
        return ""
    year, part = int(product["year"]), product["part"]
    if part is None:
        when = f"Jahr {year}"
    elif part == "winter":
        when = f"Winter {year}/{(year + 1) % 100:02}"
    elif part == "summer":
        when = f"Sommer {year}"
    else:
        when = german.period(f"{year}-{part.upper()}")
    return f", für die Lieferung im {when}"


def _plain(name: str) -> str:
    return name.replace("_", " ")
