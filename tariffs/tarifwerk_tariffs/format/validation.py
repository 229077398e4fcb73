"""What makes each input, option and component valid on its own: the rules that span several keys."""

from collections.abc import Iterator
from itertools import pairwise

from tarifwerk_tariffs.format.definition import Component, Definition, Input
from tarifwerk_tariffs.format.fields import MAX_ID_LENGTH
from tarifwerk_tariffs.format.formulas import RESERVED_NAMES
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.futures import LONGEST_SUFFIX, known_as
from tarifwerk_tariffs.values.units import BILLING

_LONGEST_FUTURE = MAX_ID_LENGTH - len(LONGEST_SUFFIX)
Rules = list[tuple[str, bool, Message]]  # the key, whether the rule is broken, and the message
Problems = Iterator[Problem]


def entry_problems(definition: Definition) -> Problems:
    if definition.valid_until and definition.valid_until < definition.valid_from:
        yield Problem(
            ("valid_until",),
            Message("it lies before valid_from ({valid_from})", valid_from=definition.valid_from),
        )
    taken: dict[str, str] = {}
    for section in ("inputs", "constants", "terms"):
        for name in getattr(definition, section):
            if name in RESERVED_NAMES:
                yield Problem(
                    (section, name),
                    Message(
                        "{name} is already a word of the formula language: choose another name", name=name
                    ),
                )
            elif name in taken:
                yield Problem(
                    (section, name),
                    Message(
                        "{name} is already declared under {section}: choose another name",
                        name=name,
                        section=taken[name],
                    ),
                )
            taken[name] = section
    for name, spec in definition.inputs.items():
        yield from _broken(("inputs", name), _input_rules(spec, definition.id))
        if spec.delivery or spec.ahead or spec.days:
            yield from _broken(("inputs", name), _exchange_rules(spec))
    for name, option in definition.options.items():
        values = option.values or ()
        fits = option.default is None or option.allows(option.default)
        rules = [
            (
                "values",
                option.count == bool(values),
                Message("an option has either `values` or `count: true`"),
            ),
            ("default", not fits, Message("the default must be {allowed}", allowed=option.allowed)),
            (
                "labels",
                not set(option.labels) <= set(values),
                Message("a label is for none of the option's values"),
            ),
        ]
        yield from _broken(("options", name), rules)
    for name, component in definition.components.items():
        yield from _broken(("components", name), _component_rules(component))
        needs_bounds = name not in (definition.best_billing or ())
        yield from _band_problems(("components", name, "bands"), component, needs_bounds=needs_bounds)


def _broken(place: Place, rules: Rules) -> Problems:
    return (Problem((*place, key), message) for key, is_broken, message in rules if is_broken)


def _input_rules(spec: Input, tariff: str) -> Rules:
    weights = spec.weights or tuple((spec.month_weights or {}).values())
    return [
        (
            "series",
            bool(spec.series) == bool(spec.tariff),
            Message("name either a `series`, or a `tariff` and `price`"),
        ),
        ("price", bool(spec.tariff) != bool(spec.price), Message("`tariff` and `price` go together")),
        (
            "tariff",
            spec.tariff == tariff,
            Message("a tariff cannot read its own price as an input: use `previous`"),
        ),
        ("window", bool(spec.window and spec.tariff), Message("another tariff's price takes no window")),
        (
            "immediate",
            spec.immediate and bool(spec.window or spec.adjusts),
            Message("not with `window` or `adjusts`"),
        ),
        ("weights", bool(weights) and not spec.window, Message("weights need a `window`")),
        (
            "weights",
            bool(spec.weights and spec.month_weights),
            Message("give `weights` or `month_weights`, not both"),
        ),
        (
            "weights",
            bool(weights) and (min(weights) < 0 or not any(weights)),
            Message("weights must be positive"),
        ),
        (
            "weights",
            spec.weights is not None and spec.window is not None and len(spec.weights) != spec.window.months,
            Message(
                "give one weight for each month of the window, oldest first, with a space after each comma"
            ),
        ),
        (
            "month_weights",
            spec.month_weights is not None and sorted(spec.month_weights) != list(range(1, 13)),
            Message("give a weight for each of the months 1 to 12"),
        ),
    ]


def _exchange_rules(spec: Input) -> Rules:
    return [
        (
            "delivery",
            bool(spec.delivery) and not spec.series,
            Message("a future needs its `series`: the id without the period of delivery"),
        ),
        (
            "series",
            bool(spec.delivery) and len(spec.series or "") > _LONGEST_FUTURE,
            Message("a future's id has at most {most} characters", most=_LONGEST_FUTURE),
        ),
        (
            "series",
            bool(spec.delivery) and len(known_as(spec.series or "")) > 1,
            Message("leave the period of delivery out of the id: `delivery` adds it"),
        ),
        ("immediate", bool(spec.delivery) and spec.immediate, Message("not with `delivery`")),
        (
            "ahead",
            bool(spec.ahead) and not spec.delivery,
            Message("`ahead` counts periods of `delivery`, so give that"),
        ),
        (
            "days",
            bool(spec.days) and not spec.window,
            Message("`days` picks a day in each month of a `window`, so give one"),
        ),
    ]


def _component_rules(c: Component) -> Rules:
    own_quantity = BILLING[c.unit].quantity
    is_table = bool(c.bands or c.choices or c.sigmoid)
    sliced = c.model in ("zones", "sockel", "sigmoid")
    return [
        (
            "bands",
            bool(c.bands) and c.model in (None, "sigmoid"),
            Message("bands need `model: steps`, zones or sockel"),
        ),
        (
            "model",
            c.model not in (None, "sigmoid") and not c.bands,
            Message("model {model} needs `bands`", model=c.model),
        ),
        (
            "model",
            (c.model == "sigmoid") != bool(c.sigmoid),
            Message("`model: sigmoid` and `sigmoid` go together"),
        ),
        (
            "model",
            sliced and own_quantity != c.banded_by,
            Message("{model} needs a price per kWh or kW (or m², m³, l/h), by the same", model=c.model),
        ),
        ("choices", bool(c.choices and c.model), Message("a component has a `model` or `choices`, not both")),
        ("price", is_table and c.price not in (None, "previous"), Message("give each row its own price")),
        ("base", is_table and c.base is not None, Message("give each row its own base")),
        ("by", bool(c.by) and not c.model, Message("`by` picks a band, and there is none")),
        ("threshold", c.threshold is not None and not c.formula, Message("a threshold needs a `formula`")),
        (
            "minimum",
            c.minimum is not None and not (own_quantity or c.bands),
            Message("there is no quantity to bill"),
        ),
        (
            "started",
            c.started and "capacity" not in (own_quantity, c.by),
            Message("there are no kW to round up"),
        ),
    ]


def _band_problems(place: Place, component: Component, *, needs_bounds: bool) -> Problems:
    has_bounds = needs_bounds or any(band.up_to is not None for band in component.bands)
    for index, (below, band) in enumerate(pairwise(component.bands) if has_bounds else (), 1):
        if below.up_to is None:
            yield Problem((*place, index - 1), Message("only the last band may be without `up_to`"))
        elif band.up_to is not None and band.up_to <= below.up_to:
            yield Problem(
                (*place, index),
                Message("up_to must rise: {bound} follows {below}", bound=band.up_to, below=below.up_to),
            )
    for index, band in enumerate(component.bands):
        if component.model != "sockel" and (band.sockel, band.base_sockel, band.covers) != (None,) * 3:
            yield Problem((*place, index), Message("sockel, base_sockel and covers need `model: sockel`"))
        if band.covers is not None and band.up_to is not None and band.covers > band.up_to:
            yield Problem(
                (*place, index),
                Message("covers ({covers}) exceeds up_to ({up_to})", covers=band.covers, up_to=band.up_to),
            )
