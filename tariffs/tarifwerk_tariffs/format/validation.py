"""What makes a well-formed definition valid: the rules that span several keys."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Component, Condition, Definition, Input
from tarifwerk_tariffs.format.formulas import RESERVED_NAMES, Formula
from tarifwerk_tariffs.format.rows import overlap
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.values.schedules import last_date, months_between_dates
from tarifwerk_tariffs.values.units import BILLING

MAX_EXPANDED_OPERANDS = 5000
Problems = Iterator[Problem]


def formula_problems(definition: Definition, also_declared: Collection[str] = ()) -> Problems:
    known = {"base", "previous", *definition.constants, *definition.terms, *also_declared}
    known |= {form.format(n) for n in [*definition.inputs, *also_declared] for form in ("{}", "previous({})")}
    texts: dict[Place, str | None] = {("terms", name): text for name, text in definition.terms.items()}
    texts |= {("components", name, "formula"): c.formula for name, c in definition.components.items()}
    formulas = {}
    for place, text in texts.items():
        try:
            if text is not None:
                formulas[place] = Formula(text, german=definition.numbers == "german")
        except Refused as problem:
            yield Problem(place, str(problem))
    for place, formula in formulas.items():
        for name in (name for name in formula.names if name not in known):
            mend = suggestion(name, known) or "declare it under inputs, constants or terms"
            yield Problem(place, f"unknown name {name}: {mend}")
    yield from _term_problems({str(place[1]): f for place, f in formulas.items() if place[0] == "terms"})


def suggestion(typed: str, known: Collection[str]) -> str:
    spellings = {name.casefold(): name for name in known}
    close = get_close_matches(typed.casefold(), spellings, n=1, cutoff=0.7)
    return f"did you mean {spellings[close[0]]}?" if close else ""


def _term_problems(terms: dict[str, Formula]) -> Problems:
    sizes: dict[str, int] = {}
    try:
        order = list(
            TopologicalSorter({name: terms.keys() & f.names for name, f in terms.items()}).static_order()
        )
    except CycleError as error:
        yield Problem(("terms", error.args[1][0]), f"terms form a circle: {' -> '.join(error.args[1])}")
        return
    for name in order:
        sizes[name] = sum(sizes.get(node.name, 1) for node in terms[name].tree.walk() if not node.operands)
        if sizes[name] > MAX_EXPANDED_OPERANDS:
            yield Problem(("terms", name), f"written out, it has more than {MAX_EXPANDED_OPERANDS} operands")
            return


def entry_problems(definition: Definition) -> Problems:
    """Each input, option and component on its own."""
    if definition.valid_until and definition.valid_until < definition.valid_from:
        yield Problem(("valid_until",), f"it lies before valid_from ({definition.valid_from})")
    taken = dict.fromkeys(RESERVED_NAMES, "a word of the formula language")
    for section in ("inputs", "constants", "terms"):
        for name in getattr(definition, section):
            if name in taken:
                yield Problem((section, name), f"{name} is already {taken[name]}: choose another name")
            taken[name] = f"declared under {section}"
    for name, spec in definition.inputs.items():
        yield from _broken(("inputs", name), _input_rules(spec, definition.id))
    for name, option in definition.options.items():
        values = option.values or ()
        fits = option.default is None or option.allows(option.default)
        rules = [
            ("values", option.count == bool(values), "an option has either `values` or `count: true`"),
            ("default", not fits, f"the default must be {option.allowed}"),
            ("labels", not set(option.labels) <= set(values), "a label is for none of the option's values"),
        ]
        yield from _broken(("options", name), rules)
    for name, component in definition.components.items():
        yield from _broken(("components", name), _component_rules(component))
        yield from _band_problems(("components", name, "bands"), component)


def _broken(place: Place, rules: list[tuple[str, bool, str]]) -> Problems:
    return (Problem((*place, key), message) for key, is_broken, message in rules if is_broken)


def _input_rules(spec: Input, tariff: str) -> list[tuple[str, bool, str]]:
    weights = spec.weights or tuple((spec.month_weights or {}).values())
    return [
        (
            "series",
            bool(spec.series) == bool(spec.tariff),
            "name either a `series`, or a `tariff` and `price`",
        ),
        ("price", bool(spec.tariff) != bool(spec.price), "`tariff` and `price` go together"),
        ("tariff", spec.tariff == tariff, "a tariff that cites itself is a circle: use `previous`"),
        ("window", bool(spec.window and spec.tariff), "another tariff's price takes no window"),
        ("immediate", spec.immediate and bool(spec.window or spec.adjusts), "not with `window` or `adjusts`"),
        ("weights", bool(weights) and not spec.window, "weights need a `window`"),
        ("weights", bool(spec.weights and spec.month_weights), "give `weights` or `month_weights`, not both"),
        ("weights", bool(weights) and (min(weights) < 0 or not any(weights)), "weights must be positive"),
        (
            "weights",
            spec.weights is not None and spec.window is not None and len(spec.weights) != spec.window.months,
            "give one weight for each month of the window, oldest first, with a space after each comma",
        ),
        (
            "month_weights",
            spec.month_weights is not None and sorted(spec.month_weights) != list(range(1, 13)),
            "give a weight for each of the months 1 to 12",
        ),
    ]


def _component_rules(c: Component) -> list[tuple[str, bool, str]]:
    own_quantity = BILLING[c.unit].quantity
    is_table = bool(c.bands or c.choices or c.sigmoid)
    sliced = c.model in ("zones", "sockel", "sigmoid")
    return [
        (
            "bands",
            bool(c.bands) and c.model in (None, "sigmoid"),
            "bands need `model: steps`, zones or sockel",
        ),
        ("model", c.model not in (None, "sigmoid") and not c.bands, f"model {c.model} needs `bands`"),
        ("model", (c.model == "sigmoid") != bool(c.sigmoid), "`model: sigmoid` and `sigmoid` go together"),
        (
            "model",
            sliced and own_quantity != c.banded_by,
            f"{c.model} needs a price per kWh or kW, by the same",
        ),
        ("choices", bool(c.choices and c.model), "a component has a `model` or `choices`, not both"),
        ("price", is_table and c.price not in (None, "previous"), "give each row its own price"),
        ("base", is_table and c.base is not None, "give each row its own base"),
        ("by", bool(c.by) and not c.model, "`by` picks a band, and there is none"),
        ("threshold", c.threshold is not None and not c.formula, "a threshold needs a `formula`"),
        ("minimum", c.minimum is not None and not (own_quantity or c.bands), "there is no quantity to bill"),
        ("started", c.started and "capacity" not in (own_quantity, c.by), "there are no kW to round up"),
    ]


def _band_problems(place: Place, component: Component) -> Problems:
    for index, (below, band) in enumerate(pairwise(component.bands), 1):
        if below.up_to is None:
            yield Problem((*place, index - 1), "only the last band may be without `up_to`")
        elif band.up_to is not None and band.up_to <= below.up_to:
            yield Problem((*place, index), f"up_to must rise: {band.up_to} follows {below.up_to}")
    for index, band in enumerate(component.bands):
        if component.model != "sockel" and (band.sockel, band.base_sockel, band.covers) != (None,) * 3:
            yield Problem((*place, index), "sockel, base_sockel and covers need `model: sockel`")
        if band.covers is not None and band.up_to is not None and band.covers > band.up_to:
            yield Problem((*place, index), f"covers ({band.covers}) exceeds up_to ({band.up_to})")


def reference_problems(definition: Definition, components: Collection[str]) -> Problems:
    """How these components fit the other entries. Their formulas and the terms must be sound."""
    for name in components:
        place, component = ("components", name), definition.components[name]
        clause = Clause(definition, name) if component.formula else None
        yield from _price_problems(place, component, clause)
        yield from _option_problems(place, definition, component)
        container = definition.components.get(component.contained_in or "")
        if component.contained_in and (container is None or container.contained_in):
            yield Problem((*place, "contained_in"), "name another component that is itself charged")
        for input_name in clause.inputs if clause else ():
            yield from _timing_problems(definition, input_name, name)


def _price_problems(place: Place, component: Component, clause: Clause | None) -> Problems:
    for slot in component.slots(str(place[-1])):
        price, base = ("sockel", "base_sockel") if slot.key.endswith(".sockel") else ("price", "base")
        if clause is None and slot.printed is None:
            yield Problem((*place, *slot.place), f"`{price}` is missing, and no `formula` sets it")
        elif clause and "base" in clause.names and slot.base is None:
            yield Problem((*place, *slot.place), f"the formula uses base, so give `{base}`")


def _option_problems(place: Place, definition: Definition, component: Component) -> Problems:
    conditions: dict[Place, Condition] = {(*place, "when"): component.when}
    for index, choice in enumerate(component.choices):
        conditions[(*place, "choices", index)] = choice.when
        for number, earlier in enumerate(component.choices[:index], 1):
            if overlap(earlier.when, choice.when):
                yield Problem(
                    (*place, "choices", index), f"a customer can match both this and choice {number}"
                )
    for here, condition in conditions.items():
        for name, values in condition.items():
            allowed = definition.options[name].values if name in definition.options else None
            if not allowed:
                yield Problem(here, f"declare {name} with its `values` under options")
            elif unknown := [value for value in values if value not in allowed]:
                yield Problem(here, f"{name} has no value {unknown[0]}: it has {', '.join(allowed)}")
    if component.per and not (
        component.per in definition.options and definition.options[component.per].count
    ):
        yield Problem((*place, "per"), f"declare {component.per} with `count: true` under options")


def _timing_problems(definition: Definition, name: str, component: str) -> Problems:
    spec = definition.inputs[name]
    schedule = spec.adjusts or definition.components[component].adjusts or definition.adjusts
    holds = spec.window.holds if spec.window else None
    if holds is not None and (not schedule or months_between_dates(schedule) != {holds}):
        dates = f"is read on {', '.join(schedule)}" if schedule else "has no adjustment dates"
        yield Problem(
            ("inputs", name, "window"),
            f"{spec.window} holds {holds} months, but for {component} it {dates}: "
            "change the window, or set `adjusts` on the tariff, the component or the input",
        )
    every = [spec.adjusts, definition.adjusts, *(c.adjusts for c in definition.components.values())]
    for day in spec.given:
        is_read = day <= definition.valid_from or any(s and last_date(s, day) == day for s in every)
        if not (is_read or spec.immediate):
            yield Problem(("inputs", name, "given"), f"{day} is neither valid_from nor an adjustment date")
