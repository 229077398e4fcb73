"""Says what a price key such as `arbeitspreis.3` stands for."""

from decimal import Decimal
from typing import Any

import orjson

from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS


def scopes(definition_content: str) -> dict[str, Message | str]:
    """Whom each banded or chosen price applies to. Reads the stored JSON, so `show` needs no engine."""
    found: dict[str, Message | str] = {}
    for name, component in orjson.loads(definition_content)["components"].items():
        unit = QUANTITY_UNITS[component.get("by") or BILLING[component["unit"]].quantity or "energy"]
        bands = component.get("bands", [])
        for number in range(1, len(bands) + 1):
            found[f"{name}.{number}"] = found[f"{name}.{number}.sockel"] = _band(bands, number, unit)
        for number, choice in enumerate(component.get("choices", ()), 1):
            found[f"{name}.{number}"] = choice.get("label") or _condition(choice["when"])
    return found


def _band(bands: list[dict[str, Any]], number: int, unit: str) -> Message:
    bounds: list[Any] = ["0", *(band.get("up_to") for band in bands)]
    below, up_to = bounds[number - 1], bounds[number]
    if None in bounds[:-1]:  # under Bestabrechnung, steps need no bounds
        return Message("step {number}", number=number)
    if up_to is None:
        return Message("above {bound} {unit}", bound=Decimal(below), unit=unit)
    return Message("up to {bound} {unit}", bound=Decimal(up_to), unit=unit)


def _condition(when: dict[str, Any]) -> str:
    return ", ".join(f"{option} {' / '.join(values)}" for option, values in when.items())
