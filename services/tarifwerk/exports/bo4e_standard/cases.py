"""BO4E has no conditions on a price. So each kind of customer gets sheets of its own."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from tarifwerk.exports import german
from tarifwerk.exports.bo4e_terms import Json
from tarifwerk.exports.charges import Charge, Row
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Condition, Definition
from tarifwerk_tariffs.values.units import BILLING

MOST_CASES = 2000
_METER_SIZES = "2.5 4 6 10 16 25 40 65 100 160 250 400 650 1000 1600 2500 4000 6500 10000 12500 16000"
_METERS = {f"G{size}": "G" + size.replace(".", "KOMMA") for size in _METER_SIZES.split()}
_LEVY_GROUP = re.compile("G_(KOWA|TARIF)_(25000|100000|500000|G_500000)|G_SONDERKUNDE")
_SPECIAL_CONTRACT = re.compile("SPECIAL_CONTRACT|SONDER(VERTRAG|KUNDE|VERTRAGSKUNDE)N?")
_METERING = re.compile("mess(stellen|ung|preis|dienst|entgelt)|z(ae|ä)hler|verrechnungspreis")
_DEVICES = ("MENGENUMWERTER", "DATENLOGGER", "MODEM")
_TITLES = {"PreisblattMessung": "Messung", "PreisblattKonzessionsabgabe": "Konzessionsabgabe"}


class Group(NamedTuple):
    """Components that share a sheet. A customer gets at most one of its cases."""

    kind: str
    title: str
    fields: Json
    charges: Sequence[Charge]


class Case(NamedTuple):
    fields: Json  # what says in BO4E's terms who it is for
    names: list[str]  # the same in words
    only_named: list[str]  # the options that have no field
    rows: list[tuple[Charge, Row | None]]  # with the choice that applies


class _Answer(NamedTuple):
    """Values of an option that all lead to the same prices."""

    option: str
    values: list[str]
    fields: Json


def groups_of(definition: Definition, charges: Sequence[Charge]) -> list[Group]:
    main = "PreisblattNetznutzung" if definition.kind == "gas-network" else "Preisblatt"
    shared: dict[str, list[Charge]] = {kind: [] for kind in (main, *_TITLES)}
    single = []
    for charge in charges:
        if charge.is_one_off:
            single.append(Group("PreisblattDienstleistung", f"{charge.title} (einmalig)", {}, [charge]))
        elif charge.component.per:
            known = (device for device in _DEVICES if charge.name.upper().startswith(device))
            device = {"_typ": "GERAET", "bezeichnung": charge.title, "geraetetyp": next(known, None)}
            title = f"{charge.title} (je Stück)"
            single.append(Group("PreisblattHardware", title, {"basisgeraet": device}, [charge]))
        elif charge.name.lower().startswith("konzessionsabgabe"):
            shared["PreisblattKonzessionsabgabe"].append(charge)
        else:
            shared["PreisblattMessung" if _is_for_the_meter(charge) else main].append(charge)
    return [Group(kind, _TITLES.get(kind, ""), {}, some) for kind, some in shared.items() if some] + single


def cases_of(group: Group) -> Iterator[Case]:
    conditions = [condition for charge in group.charges for condition in _conditions(charge)]
    some = group.charges[0]
    options = [name for name in some.definition.options if any(name in one for one in conditions)]
    answers = [_answers(group, option, conditions) for option in options]
    if math.prod(map(len, answers)) > MOST_CASES:
        raise Refused(
            "the options {options} of {tariff} would need more than {most} BO4E sheets",
            options=options,
            tariff=some.definition.id,
            most=MOST_CASES,
        )
    for customer in product(*answers):
        if rows := _rows(group.charges, {answer.option: answer.values[0] for answer in customer}):
            yield Case(
                {name: value for answer in customer for name, value in answer.fields.items()},
                [_in_words(some, answer) for answer in customer],
                [answer.option for answer in customer if not answer.fields],
                rows,
            )


def _is_for_the_meter(charge: Charge) -> bool:
    """A supplier's Messpreis that everybody pays stays on its one sheet."""
    if BILLING[charge.component.unit].quantity:
        return False
    values = [value for one in _conditions(charge) for values in one.values() for value in values]
    if any(_meter_size(value) for value in values):
        return True
    is_apart = bool(values) or charge.definition.kind == "gas-network"
    return is_apart and _METERING.match(charge.name.lower()) is not None


def _conditions(charge: Charge) -> list[Condition]:
    return [charge.component.when, *(choice.when for choice in charge.component.choices)]


def _answers(group: Group, option: str, conditions: Sequence[Condition]) -> list[_Answer]:
    alike = defaultdict(list)
    for value in group.charges[0].definition.options[option].values or ():
        matches = tuple(value in condition.get(option, ()) for condition in conditions)
        alike[matches, repr(_fields(group.kind, value))].append(value)
    return [_Answer(option, values, _fields(group.kind, values[0])) for values in alike.values()]


def _fields(kind: str, value: str) -> Json:
    word = value.upper().replace("-", "_")
    if kind == "PreisblattKonzessionsabgabe":
        if _SPECIAL_CONTRACT.fullmatch(word):
            return {"kundengruppeKA": "G_SONDERKUNDE"}
        return {"kundengruppeKA": word} if _LEVY_GROUP.fullmatch(word) else {}
    if word in ("SLP", "RLM") and kind != "Preisblatt":
        return {"bilanzierungsmethode": word}
    if kind == "PreisblattMessung" and _meter_size(value):
        return {"zaehler": {"_typ": "ZAEHLER", "zaehlergroesse": _meter_size(value)}}
    return {}


def _meter_size(value: str) -> str | None:
    return _METERS.get(re.sub("[ _-]", "", value.upper()).replace(",", "."))


def _rows(charges: Sequence[Charge], chosen: Mapping[str, str]) -> list[tuple[Charge, Row | None]]:
    """None at all if one choice lacks this customer's price: a part would pass for the whole."""

    def holds(condition: Condition) -> bool:
        return all(chosen[option] in values for option, values in condition.items())

    rows: list[tuple[Charge, Row | None]] = []
    for charge in (charge for charge in charges if holds(charge.component.when)):
        choices = zip(charge.rows(), charge.component.choices, strict=False)
        row = next((row for row, choice in choices if holds(choice.when)), None)
        if charge.component.choices and row is None:
            return []
        rows.append((charge, row))
    return rows


def _in_words(charge: Charge, answer: _Answer) -> str:
    labels = charge.definition.options[answer.option].labels
    cases = german.listed((labels.get(value, value) for value in answer.values), "oder")
    return f"{charge.option_title(answer.option)}: {cases}"
