"""Says what a price key such as `arbeitspreis.3` stands for."""

from typing import Any

import orjson


def scopes(definition_content: str) -> dict[str, str]:
    """Whom each banded or chosen price applies to. Reads the stored JSON, so `show` needs no engine."""
    found = {}
    for name, component in orjson.loads(definition_content)["components"].items():
        by_capacity = (
            component.get("by", "capacity" if "/kW/" in component["unit"] else "energy") == "capacity"
        )
        unit, below = "kW" if by_capacity else "kWh", "0"
        for number, band in enumerate(component.get("bands", ()), 1):
            bounds = f"up to {band['up_to']}" if "up_to" in band else f"above {below}"
            found[f"{name}.{number}"] = found[f"{name}.{number}.sockel"] = f"{bounds} {unit}"
            below = band.get("up_to")
        for number, choice in enumerate(component.get("choices", ()), 1):
            found[f"{name}.{number}"] = choice.get("label") or _condition(choice["when"])
    return found


def _condition(when: dict[str, Any]) -> str:
    return ", ".join(f"{option} {' or '.join(values)}" for option, values in when.items())
