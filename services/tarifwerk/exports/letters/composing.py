"""What one letter says. The sentences come from the wording; which ones, and the tables, are decided here."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.causes import (
    changes_of,
    fuel_shares,
    guarantees,
    is_share_surprising,
    moved,
    moved_values,
)
from tarifwerk.exports.letters.cases import Case, Year
from tarifwerk.exports.letters.price_table import price_table
from tarifwerk.exports.letters.taxes import tax_table
from tarifwerk.exports.letters.wording import Wording
from tarifwerk.exports.replacing import corrected_values
from tarifwerk.exports.sender import Letterhead
from tarifwerk.exports.symbols import Symbols
from tarifwerk.exports.typesetting.blocks import Block, Kind, formula, text, without_empty
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.values.exact import rational, rounded
from tarifwerk_tariffs.values.series import Series

_QUANTITIES = {
    "kwh": "einem Jahresverbrauch von {}\xa0kWh",
    "kw": "einer Leistung von {}\xa0kW",
    "m2": "einer Fläche von {}\xa0m²",
    "m3": "einer Jahresmenge von {}\xa0m³",
    "lh": "einem Durchfluss von {}\xa0l/h",
}


class Letter:
    def __init__(self, case: Case, name: str, head: Letterhead, wording: Wording) -> None:
        self._case, self._dossier, self._wording = case, case.dossier, wording
        definition = case.dossier.definition
        self._head = head.for_template(definition.supplier)
        self._facts = {
            "name": german.one_line(name),
            "tarif": german.one_line(definition.name),
            "datum": german.long_day(case.dossier.day),
            "absender": str(self._head["name"]),
            "ust_neu": german.percent(case.new.vat),
        }

    def content(self, address: list[str], dated: date, energy_tax: Series | None) -> dict[str, object]:
        """For letter.typ."""
        dossier = self._dossier
        is_draft = dossier.version is None
        blocks = [
            *(self._blocks("warning", "frame.draft") if is_draft else ()),
            *self._blocks("paragraph", "frame.salutation"),
            *self._opening(),
            *self._prices(),
            *self._effect(),
            *self._cause(),
            *(self._gas(energy_tax) if dossier.definition.kind == "gas" else ()),
            *self._blocks("paragraph", "frame.questions"),
        ]
        contract = [f"Vertrag: {dossier.tariff}"] if dossier.definition.family else []
        return {
            "head": self._head,
            "address": address,
            "references": [*contract, f"Datum: {german.day(dated)}"],
            "is_draft": is_draft,
            "subject": self.subject,
            "blocks": without_empty(blocks),
            "closing": german.one_line(self._text("frame.closing")),
            "signature": german.one_line(self._text("frame.signature")),
        }

    @property
    def subject(self) -> str:
        return german.one_line(self._text(f"{self._case.kind}.subject"))

    def _opening(self) -> Iterator[Block]:
        case = self._case
        earlier = case.told or case.old or case.new
        facts = _changed_vat(earlier, case.new)
        if case.told_on:
            facts["veroeffentlicht"] = german.long_day(case.told_on)
        yield from self._blocks("paragraph", f"{case.kind}.opening", **facts)
        if case.told:
            yield text("paragraph", *corrected_values(case.told.terms, case.new.terms))

    def _prices(self) -> Iterator[Block]:
        case = self._case
        yield text("subsection", self._text("prices.heading"))
        yield price_table(case)
        old_vat = (case.old or case.new).vat
        key = "prices.vat" if old_vat == case.new.vat else "prices.changed_vat"
        best = [own.charge.method() for own in case.new.prices if own.charge.is_best_billed]
        has_other_rates = any(year and year.other_rates for year in (case.old, case.told, case.new))
        exceptions = self._text("prices.own_vat") if has_other_rates else ""
        yield text("small", self._text(key, ust_alt=german.percent(old_vat)), exceptions, *best[:1])
        if case.new.terms.is_provisional:
            yield from self._blocks("paragraph", "prices.provisional")
        if waived := [own for own in case.new.prices if "computed" in own.price]:
            figures = (
                f"{own.charge.title} {german.amount(own.price['computed'], own.price['unit'])}"
                for own in waived
            )
            yield from self._blocks("paragraph", "prices.waived", ohne_verzicht=german.listed(figures))
        yield text("paragraph", *guarantees(case.dossier))

    def _effect(self) -> Iterator[Block]:
        case = self._case
        new = case.new.cost.gross
        facts = {"mengen": _quantities(case.customer), "kosten_neu": german.euros(new)}
        if case.old is None:
            sentences = [self._text("effect.first", **facts, monatlich=_monthly(new))]
        else:
            more = new - case.old.cost.gross
            facts |= {
                "kosten_alt": german.euros(case.old.cost.gross),
                "differenz": german.euros(abs(more)),
                "monatlich": _monthly(abs(more)),
            }
            sentences = [self._text(f"effect.{_direction(more)}", **facts)]
        if case.told and (more := new - case.told.cost.gross):
            key = f"effect.{_direction(more)}_than_published"
            sentences += [self._text(key, differenz=german.euros(abs(more))), self._text("prices.settlement")]
        yield text("subsection", self._text("effect.heading"))
        yield text("paragraph", *sentences)
        yield from self._blocks("small", "effect.basis")

    def _cause(self) -> Iterator[Block]:
        case, dossier = self._case, self._dossier
        if not case.differs_from_before:
            return
        changes = changes_of(dossier, [own.key for own in case.new.prices])
        kinds = {part.kind for change in changes.values() for part in change.remainders}
        if kinds == {"waiver"} and not moved(changes.values()):
            return  # the waiver has its own sentence
        yield text("subsection", self._text("cause.heading"))
        if case.has_new_terms:
            yield from self._blocks("paragraph", "cause.new_terms")
        if "earlier_waiver" in kinds and "waiver" not in kinds:
            yield from self._blocks("paragraph", "cause.ended_waiver")
        if parts := moved(changes.values()):
            yield text("lead", self._text("cause.clause"), self._text("cause.values"))
            yield moved_values(dossier, parts)
            yield from self._formulas([key for key, change in changes.items() if moved([change])])
        elif not case.has_new_terms:
            yield text("paragraph", self._text("cause.clause"), self._text("cause.more"))
        if shares := fuel_shares(dossier, changes):
            remark = self._text("cause.surprising_share") if is_share_surprising(changes.values()) else ""
            yield text("paragraph", self._text("cause.fuel_share", anteile=shares), remark)

    def _formulas(self, keys: list[str]) -> Iterator[Block]:
        definition = self._dossier.definition
        symbols = Symbols(definition)
        titles = {own.charge.name: own.charge.title for own in self._case.new.prices}
        clauses = [Clause(definition, name) for name in dict.fromkeys(map(component_of, keys))]
        lines = (line for clause in clauses for line in symbols.equations(titles[clause.name], clause))
        yield text("lead", self._text("cause.formula"))
        yield formula(*dict.fromkeys(lines))
        yield text("small", *symbols.legend(clauses), self._text("cause.more"))

    def _gas(self, energy_tax: Series | None) -> Iterator[Block]:
        yield text("subsection", self._text("gas.taxes_heading"))
        yield tax_table(self._case, energy_tax)
        if self._case.needs_notice:
            yield text("subsection", self._text("gas.termination_heading"))
            yield from self._blocks("paragraph", "gas.termination")

    def _text(self, key: str, **facts: str) -> str:
        return self._wording.text(key, self._facts | facts)

    def _blocks(self, kind: Kind, key: str, **facts: str) -> list[Block]:
        return [text(kind, paragraph) for paragraph in re.split(r"\n\s*\n", self._text(key, **facts))]


def _changed_vat(old: Year, new: Year) -> dict[str, str]:
    """The rates that differ, which may be those of single components."""
    pairs = ((old.rates.get(name, rate), rate) for name, rate in new.rates.items())
    changed = dict.fromkeys(pair for pair in pairs if pair[0] != pair[1]) or [(old.vat, new.vat)]
    sides = (side if len(set(side)) > 1 else side[:1] for side in zip(*changed, strict=True))
    before, after = (" bzw. ".join(map(german.percent, side)) for side in sides)
    return {"ust_alt": before, "ust_neu": after}


def _quantities(customer: Customer) -> str:
    stated = {words: getattr(customer, field) for field, words in _QUANTITIES.items()}
    named = [words.format(german.number(amount)) for words, amount in stated.items() if amount is not None]
    return german.listed(named) if named else "Ihrem Anschluss"


def _monthly(yearly: Decimal) -> str:
    return german.euros(Decimal(rounded(rational(yearly) / 12, 2)))


def _direction(difference: Decimal) -> str:
    if difference == 0:
        return "same"
    return "more" if difference > 0 else "less"
