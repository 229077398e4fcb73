"""What makes a component fit the rest of its definition: its prices, options and inputs."""

from collections.abc import Collection, Iterator

from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Component, Condition, Definition
from tarifwerk_tariffs.format.rows import overlap
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.schedules import last_date, months_between_dates

Problems = Iterator[Problem]


def reference_problems(definition: Definition, components: Collection[str]) -> Problems:
    """How these components fit the other entries. Their formulas and the terms must be sound."""
    for name in components:
        place, component = ("components", name), definition.components[name]
        clause = Clause(definition, name) if component.formula else None
        yield from _price_problems(place, component, clause)
        yield from _option_problems(place, definition, component)
        yield from _base_date_problems(clause) if clause else ()
        container = definition.components.get(component.contained_in or "")
        if component.contained_in and (container is None or container.contained_in):
            yield Problem((*place, "contained_in"), Message("name another component that is itself charged"))
        for input_name in dict.fromkeys(clause.inputs + clause.base_inputs) if clause else ():
            yield from _timing_problems(definition, input_name, name)


def _base_date_problems(clause: Clause) -> Problems:
    """A change in a cited tariff reaches only the sheets from its own date on."""
    definition = clause.definition
    if definition.base_date and definition.base_date > definition.valid_from:
        for name in (name for name in clause.base_inputs if definition.inputs[name].tariff):
            message = Message(
                "base({name}) is another tariff's price, so give a day up to valid_from", name=name
            )
            yield Problem(("base_date",), message)


def _price_problems(place: Place, component: Component, clause: Clause | None) -> Problems:
    for slot in component.slots(str(place[-1])):
        price, base = ("sockel", "base_sockel") if slot.key.endswith(".sockel") else ("price", "base")
        if clause is None and slot.printed is None:
            yield Problem(
                (*place, *slot.place), Message("`{price}` is missing, and no `formula` sets it", price=price)
            )
        elif clause and "base" in clause.names and slot.base is None:
            yield Problem(
                (*place, *slot.place), Message("the formula uses base, so give `{base}`", base=base)
            )


def _option_problems(place: Place, definition: Definition, component: Component) -> Problems:
    conditions: dict[Place, Condition] = {(*place, "when"): component.when}
    for index, choice in enumerate(component.choices):
        conditions[(*place, "choices", index)] = choice.when
        for number, earlier in enumerate(component.choices[:index], 1):
            if overlap(earlier.when, choice.when):
                yield Problem(
                    (*place, "choices", index),
                    Message("a customer can match both this and choice {number}", number=number),
                )
    for here, condition in conditions.items():
        for name, values in condition.items():
            allowed = definition.options[name].values if name in definition.options else None
            if not allowed:
                yield Problem(here, Message("declare {name} with its `values` under options", name=name))
            elif unknown := [value for value in values if value not in allowed]:
                yield Problem(
                    here,
                    Message(
                        "{name} has no value {unknown}: it has {allowed}",
                        name=name,
                        unknown=unknown[0],
                        allowed=list(allowed),
                    ),
                )
    if component.per and not (
        component.per in definition.options and definition.options[component.per].count
    ):
        yield Problem(
            (*place, "per"), Message("declare {per} with `count: true` under options", per=component.per)
        )


def _timing_problems(definition: Definition, name: str, component: str) -> Problems:
    spec = definition.inputs[name]
    schedule = spec.adjusts or definition.components[component].adjusts or definition.adjusts
    holds = spec.window.holds if spec.window else None
    if holds is not None and (not schedule or months_between_dates(schedule) != {holds}):
        dates = (
            Message("it is read on {dates}", dates=schedule)
            if schedule
            else Message("it has no adjustment dates")
        )
        yield Problem(
            ("inputs", name, "window"),
            Message(
                "{window} holds {holds} months, but for {component} {dates}: "
                "change the window, or set `adjusts` on the tariff, the component or the input",
                window=str(spec.window),
                holds=holds,
                component=component,
                dates=dates,
            ),
        )
    every = [spec.adjusts, definition.adjusts, *(c.adjusts for c in definition.components.values())]
    for day in spec.given:
        is_read = day <= definition.valid_from or any(s and last_date(s, day) == day for s in every)
        if not (is_read or spec.immediate or day == definition.base_date):
            yield Problem(
                ("inputs", name, "given"),
                Message("{day} is neither valid_from nor an adjustment date", day=day),
            )
