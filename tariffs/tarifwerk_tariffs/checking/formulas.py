"""Signs of a mistake in a tariff's formulas."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.checking.rest import at_rest
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.thresholds import moves_more_than
from tarifwerk_tariffs.values.exact import Rational, approximate, rational, round_half_up
from tarifwerk_tariffs.values.units import factor_between

_ONE = Rational(1)


def warnings(preview: Preview) -> Iterator[Problem]:
    for clause in preview.compiled.clauses.values():
        yield from _not_base_at_rest(clause)
        yield from _added_again(clause)
        yield from _lost_places(clause)
        yield from _price_in_another_unit(clause, preview.compiled)
        with suppress(Blocked):  # a note says so
            yield from _not_as_printed(preview, clause)
    yield from _unused(preview.compiled)
    yield from _no_market_element(preview.compiled)
    yield from _month_weights(preview.compiled)


def notes(preview: Preview) -> Iterator[Problem]:
    for clause in preview.compiled.clauses.values():
        try:
            list(_not_as_printed(preview, clause))
        except Blocked as why:
            message = Message(
                "the printed price was not compared with the formula: {why}. "
                "State the sheet's input values in `given`",
                why=why.message,
            )
            yield Problem(_formula(clause), message)
    for name, spec in preview.definition.inputs.items():
        if spec.delivery and not spec.unit:
            yield Problem(
                ("inputs", name),
                Message(
                    "each period of delivery is a series of its own: with `unit`, one that comes in "
                    "another unit is converted"
                ),
            )


def _formula(clause: Clause) -> Place:
    return "components", clause.name, "formula"


def _price(clause: Clause, slot: PriceSlot) -> Place:
    return "components", clause.name, *slot.place, "sockel" if slot.key.endswith(".sockel") else "price"


def _not_base_at_rest(clause: Clause) -> Iterator[Problem]:
    base = next((base for base in clause.bases.values() if base), _ONE)
    rest = at_rest(clause, base, base)
    if not (rest.is_known and rest.inputs) or rest.value == base:
        return
    weights = at_rest(clause, base + 1, base + 1).value - rest.value
    gives = Message(
        "at its base values the formula gives {result}, not base ({base})",
        result=Decimal(approximate(rest.value)),
        base=Decimal(approximate(base)),
    )
    has_base = "base" in clause.names and "pass-through" not in rest.traits
    cause = None
    if "mismatch" in rest.traits:
        cause = Message("an input is divided by the base value of another")
        has_base = has_base and not clause.base_inputs  # their values are not known here
    elif "weighted" in rest.traits and weights != 1:
        cause = Message("the weights sum to {total}, not 1", total=Decimal(approximate(weights)))
    if cause:
        yield Problem(
            _formula(clause), Message("{cause}; {effect}", cause=cause, effect=gives) if has_base else cause
        )
    elif has_base and not ("surcharge" in rest.traits and weights == 1):
        yield Problem(_formula(clause), Message("{effect}: check its brackets and constants", effect=gives))


def _price_in_another_unit(clause: Clause, compiled: CompiledDefinition) -> Iterator[Problem]:
    """Unless the formula has the factor between the two among its numbers."""
    numbers = {n for formula in (clause.formula, *clause.terms.values()) for n in formula.numbers.values()}
    numbers |= set(clause.constants.values())
    for name, key in clause.prices.items():
        unit = compiled.slot(clause.prices_for(clause.slots[0])[name]).unit
        factor = factor_between(unit, clause.component.unit)
        if factor and factor != 1 and numbers.isdisjoint({factor, 1 / factor}):
            message = Message(
                "price({key}) is in {unit} and is not converted to {own_unit}: check that the formula "
                "does it",
                key=key,
                unit=unit,
                own_unit=clause.component.unit,
            )
            yield Problem(_formula(clause), message)


def _added_again(clause: Clause) -> Iterator[Problem]:
    if "previous" not in clause.names:
        return
    base = next(iter(clause.bases.values()), _ONE)
    rest, higher = at_rest(clause, base, base), at_rest(clause, base, base + 1)
    # Where less than the whole previous price carries on, as in a cap or a smoothing, nothing piles up.
    if rest.is_known and higher.value - rest.value >= 1:
        for name in sorted((rest.inputs & higher.inputs) - set(clause.previous_inputs)):
            yield Problem(
                _formula(clause),
                Message(
                    "the formula builds on `previous` and measures {name} against a constant, so one "
                    "change of {name} is added again at every adjustment: measure it against "
                    "previous({name})",
                    name=name,
                ),
            )


def _printed(clause: Clause) -> list[tuple[PriceSlot, str]]:
    return [(slot, f"{slot.printed:f}") for slot in clause.slots if slot.printed not in (None, "previous")]


def _not_as_printed(preview: Preview, clause: Clause) -> Iterator[Problem]:
    if "previous" in clause.names or clause.previous_inputs or not _printed(clause):
        return  # the price before valid_from is not in the file
    computed = preview.by_formula(clause, preview.definition.valid_from, {})
    threshold = clause.component.threshold
    for slot, printed in _printed(clause):
        net = computed[slot.key]
        if (
            moves_more_than(threshold, Rational(printed), Rational(net))
            if threshold
            else Rational(net) != Rational(printed)
        ):
            message = Message(
                "the formula gives {net} for {key}, but {printed} is printed; the printed price holds",
                net=Decimal(net),
                key=slot.key,
                printed=slot.printed,
            )
            yield Problem(_price(clause, slot), message)


def _lost_places(clause: Clause) -> Iterator[Problem]:
    places = clause.component.round
    for slot, printed in _printed(clause):
        if round_half_up(Rational(printed), places) != Rational(printed):
            message = Message(
                "{printed} has more places than the {places} that the formula is rounded to: set `round`",
                printed=slot.printed,
                places=places,
            )
            yield Problem(_price(clause, slot), message)
            return


def _unused(compiled: CompiledDefinition) -> Iterator[Problem]:
    definition = compiled.definition
    read = {
        name
        for clause in compiled.clauses.values()
        for name in (*clause.names, *clause.inputs, *clause.base_inputs)
    }
    for section in ("inputs", "constants", "terms"):
        for name in getattr(definition, section).keys() - read:
            yield Problem(
                (section, name), Message("{name} is unused: put it into a formula, or remove it", name=name)
            )
    components = definition.components.values()
    conditions = [c.when for c in components] + [choice.when for c in components for choice in c.choices]
    asked = {name for condition in conditions for name in condition} | {c.per for c in components}
    for name in definition.options.keys() - asked:
        yield Problem(
            ("options", name),
            Message("{name} is unused: name it in a `when` or `per`, or remove it", name=name),
        )


def _no_market_element(compiled: CompiledDefinition) -> Iterator[Problem]:
    inputs = compiled.definition.inputs
    roles = {inputs[name].role for clause in compiled.clauses.values() for name in clause.inputs}
    if compiled.definition.kind == "heat" and roles and "market" not in roles:
        yield Problem(
            ("inputs",),
            Message(
                "no formula reads an input with `role: market`, but AVBFernwärmeV § 24 (4) asks a heat "
                "clause for a market element: mark the input that is one, or review the clause"
            ),
        )


def _month_weights(compiled: CompiledDefinition) -> Iterator[Problem]:
    """Weights count in proportion, so only a near miss of a round total points to a typing error."""
    for name, spec in compiled.definition.inputs.items():
        weights = spec.weights or tuple((spec.month_weights or {}).values())
        total = sum(map(rational, weights), Rational(0))
        for whole in (1, 100, 1000):
            if len(weights) == 12 and 0 < abs(total - whole) * 10 <= whole:
                place = ("inputs", name, "weights" if spec.weights else "month_weights")
                yield Problem(
                    place,
                    Message(
                        "the weights sum to {total}, not {whole}",
                        total=Decimal(approximate(total)),
                        whole=whole,
                    ),
                )
