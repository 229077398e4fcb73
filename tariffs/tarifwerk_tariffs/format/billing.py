"""What decides a customer's bill besides the prices: bounds, options and billing rules."""

from typing import Any

from tarifwerk_tariffs.format.definition import Component, Definition

# All else counts, so a key that is added to the format is covered until it is listed here.
_OF_A_PRICE = dict.fromkeys(("price", "base", "label", "sockel", "base_sockel"), True)
_SETS_PRICES: dict[str, Any] = {
    **_OF_A_PRICE,
    **dict.fromkeys(("unit", "formula", "round", "adjusts", "threshold", "fixed_until"), True),
    "bands": {"__all__": _OF_A_PRICE},
    "choices": {"__all__": _OF_A_PRICE},
    "sigmoid": {"a", "d"},
}


def billing_rules(definition: Definition) -> dict[str, Any]:
    """By component or option. Empty for a tariff of plain prices."""
    rules: dict[str, Any] = {name: _rules_of(one) for name, one in definition.components.items()}
    rules |= {f"options.{name}": option.default for name, option in definition.options.items()}
    rules["tariff.best_billing"] = tuple(sorted(definition.best_billing or ()))
    return {name: own for name, own in rules.items() if own}


def changed_rules(old: Definition, new: Definition) -> list[str]:
    """The components and options that are billed differently. The order of choices means nothing."""
    before, after = billing_rules(old), billing_rules(new)
    return [name for name in before | after if _unordered(before.get(name)) != _unordered(after.get(name))]


def _rules_of(component: Component) -> dict[str, Any]:
    return component.model_dump(exclude=_SETS_PRICES, exclude_defaults=True)


def _unordered(rule: Any) -> Any:
    """Bands rise, so a set of them says as much as their list."""
    if isinstance(rule, dict):
        return frozenset((key, _unordered(value)) for key, value in rule.items())
    if isinstance(rule, tuple):
        return frozenset(map(_unordered, rule))
    return rule
