"""What makes `best_billing`, `floor_for`, `cap_for`, `billed` and one-off fees valid."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from tarifwerk_tariffs.format.definition import Component, Definition
from tarifwerk_tariffs.format.rows import overlap
from tarifwerk_tariffs.format.yaml_text import Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.units import BILLING


def billing_problems(definition: Definition) -> Iterator[Problem]:
    for cause in _best_billing_causes(definition):
        yield Problem(("best_billing",), cause)
    for name, component in definition.components.items():
        for cause in _limit_causes(definition, name):
            yield Problem(("components", name, _limit_key(component)), cause)
        for cause in _container_causes(definition, component):
            yield Problem(("components", name, "contained_in"), cause)
    limits = [name for name, component in definition.components.items() if _limited(component)]
    for earlier, later in combinations(limits, 2):
        for cause in _conflicts(definition, earlier, later):
            yield Problem(("components", later, _limit_key(definition.components[later])), cause)


def _best_billing_causes(definition: Definition) -> Iterator[Message]:
    names = definition.best_billing or ()
    if unknown := list(_name_causes(definition, names)):
        yield from unknown
        return
    tables = {name: definition.components[name] for name in names}
    for name, table in tables.items():
        if table.model != "steps":
            yield Message("{name} is no step table: give it `model: steps`, or leave it out here", name=name)
        elif _limited(table):
            yield Message("{name} is a floor or cap, which is compared after the step is chosen", name=name)
        elif BILLING[table.unit].is_one_off:
            yield Message("{name} is a one-off fee, which is in no year's sum", name=name)
    steps = {name: len(table.bands) for name, table in tables.items() if table.model == "steps"}
    if len(set(steps.values())) > 1:
        counts = [Message("{name} has {count}", name=name, count=count) for name, count in steps.items()]
        yield Message("these tables need as many steps each, but {counts}", counts=counts)
    if names and sum(1 for table in tables.values() if table.billed and not table.contained_in) < 2:
        yield Message("name at least two tables that are added, such as the Arbeitspreis and the Grundpreis")


def _limit_causes(definition: Definition, name: str) -> Iterator[Message]:
    limit = definition.components[name]
    if not _limited(limit):
        return
    if limit.floor_for and limit.cap_for:
        yield Message("a component is a floor or a cap, not both: make two of it")
    if BILLING[limit.unit].quantity != "energy":
        yield Message("a floor or cap is a price per kWh or MWh, and this one is in {unit}", unit=limit.unit)
    if not limit.billed or limit.contained_in:
        yield Message("a floor or cap is charged where it applies: leave out `billed` and `contained_in`")
    if unknown := list(_name_causes(definition, _limited(limit))):
        yield from unknown
        return
    for other in _limited(limit):
        component = definition.components[other]
        if _limited(component):
            yield Message("{name} is a floor or cap itself: name the components that it limits", name=other)
        elif _is_never_added(component) or component.contained_in:
            yield Message("{name} is not added to a year's sum, so nothing can replace it", name=other)


def _container_causes(definition: Definition, component: Component) -> Iterator[Message]:
    container = definition.components.get(component.contained_in or "")
    if container and _is_never_added(container) and not _is_never_added(component):
        yield Message("{name} is not added to a year's sum: name one that is", name=component.contained_in)


def _conflicts(definition: Definition, earlier: str, later: str) -> Iterator[Message]:
    one, other = definition.components[earlier], definition.components[later]
    shared = [name for name in _limited(one) if name in _limited(other)]
    if not shared or not overlap(one.when, other.when):
        return
    if _limit_key(one) == _limit_key(other):
        yield Message(
            "{name} already limits {shared}: keep one, or tell their customers apart with `when`",
            name=earlier,
            shared=shared,
        )
    elif len(shared) < min(len(_limited(one)), len(_limited(other))):
        yield Message(
            "{name} limits {shared} too, so one must name all components of the other",
            name=earlier,
            shared=shared,
        )


def _name_causes(definition: Definition, names: Sequence[str]) -> Iterator[Message]:
    for name in dict.fromkeys(names):
        if name not in definition.components:
            known = list(definition.components)
            yield Message("there is no component {name}; there are {known}", name=name, known=known)
        elif names.count(name) > 1:
            yield Message("{name} is named twice", name=name)


def _limited(component: Component) -> Sequence[str]:
    return component.floor_for or component.cap_for or ()


def _limit_key(component: Component) -> str:
    return "floor_for" if component.floor_for else "cap_for"


def _is_never_added(component: Component) -> bool:
    return not component.billed or BILLING[component.unit].is_one_off
