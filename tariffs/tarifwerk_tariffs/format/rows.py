"""Which price of one definition is which of another. A key's number alone does not say."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from tarifwerk_tariffs.format.definition import Band, Choice, Component, Condition, Definition

T = TypeVar("T")


def component_of(key: str) -> str:
    return key.partition(".")[0]


def same_price(key: str, source: Definition, target: Definition) -> str | None:
    """The key in `target` of the price that has this key in `source`, if there is one."""
    if source is target:
        return key
    name, *parts = key.split(".")
    old, new = source.components[name], target.components.get(name)
    if new is None:
        return None
    if _bounds_only_describe(name, source) or _bounds_only_describe(name, target):
        if len(old.bands) == len(new.bands) and old.model == new.model:
            return key
        if any(band.up_to is None for band in old.bands[:-1] + new.bands[:-1]):
            return None
    if old.bands or old.choices:
        index = _same_row(int(parts[0]) - 1, old, new)
        if index is None:
            return None
        key = ".".join([name, str(index + 1), *parts[1:]])
    return key if any(slot.key == key for slot in new.slots(name)) else None


def by_new_keys(prices: Mapping[str, T], source: Definition, target: Definition) -> dict[str, T]:
    """Each under the key of its row in `target`. A row that is gone keeps its key, if that is free."""
    taken = {slot.key for slot in target.slots()}
    moved = {}
    for key, price in prices.items():
        now = same_price(key, source, target)
        if now or key not in taken:
            moved[now or key] = price
    return moved


def have_same_rows(one: str, other: str, definition: Definition) -> bool:
    """Whether each customer falls into the same rows of both components, with the same quantities."""
    return _table(one, definition) == _table(other, definition)


def _table(name: str, definition: Definition) -> object:
    component = definition.components[name]
    keys = [slot.key.removeprefix(name) for slot in component.slots(name)]
    if not component.bands:
        return keys, [_identity(choice) for choice in component.choices]
    if _bounds_only_describe(name, definition):
        return keys, "best_billing"
    bounds = [(band.up_to, band.covers) for band in component.bands]
    return keys, bounds, component.model, component.banded_by, component.minimum, component.started


def _bounds_only_describe(name: str, definition: Definition) -> bool:
    """They are the break-even points, which move with the prices. Such a step is known by its number."""
    return name in (definition.best_billing or ())


def _same_row(index: int, old: Component, new: Component) -> int | None:
    """By its `when` or its upper bound. Its number serves only where nothing has moved."""
    if bool(old.bands) != bool(new.bands) or (old.bands and old.banded_by != new.banded_by):
        return None
    before = [_identity(row) for row in old.bands or old.choices]
    after = [_identity(row) for row in new.bands or new.choices]
    if before[index] in after:
        return after.index(before[index])
    if len(before) != len(after) or _customers_have_moved(old.choices, new.choices):
        return None
    if any(row in after and after.index(row) != at for at, row in enumerate(before)):
        return None
    return index


def _identity(row: Band | Choice) -> object:
    if isinstance(row, Band):
        return row.up_to
    return {option: frozenset(values) for option, values in row.when.items()}


def _customers_have_moved(before: Sequence[Choice], after: Sequence[Choice]) -> bool:
    """Whether some row's customers are now found only under other numbers."""
    for index, old in enumerate(before):
        found = [at for at, new in enumerate(after) if overlap(old.when, new.when)]
        if found and index not in found:
            return True
    return False


def overlap(one: Condition, other: Condition) -> bool:
    """Whether a customer can match both."""
    return all(set(one[option]) & set(other[option]) for option in one.keys() & other.keys())
