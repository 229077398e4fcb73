"""Signs of a mistake in a tariff's formulas."""

from collections.abc import Iterator
from contextlib import suppress

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.checking.rest import at_rest
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.timeline.thresholds import moves_more_than
from tarifwerk_tariffs.values.exact import Rational, approximate, rational, round_half_up

_ONE = Rational(1)


def warnings(preview: Preview) -> Iterator[Problem]:
    for clause in preview.compiled.clauses.values():
        yield from _not_base_at_rest(clause)
        yield from _added_again(clause)
        yield from _lost_places(clause)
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
            message = f"the printed price was not compared with the formula: {why}"
            yield Problem(_formula(clause), f"{message}. State the sheet's input values in `given`")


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
    gives = f"at its base values the formula gives {approximate(rest.value)}, not base ({approximate(base)})"
    has_base = "base" in clause.names and "pass-through" not in rest.traits
    if "mismatch" in rest.traits:
        message = "an input is divided by the base value of another"
        yield Problem(_formula(clause), f"{message}; {gives}" if has_base else message)
    elif "weighted" in rest.traits and weights != 1:
        message = f"the weights sum to {approximate(weights)}, not 1"
        yield Problem(_formula(clause), f"{message}; {gives}" if has_base else message)
    elif has_base and not ("surcharge" in rest.traits and weights == 1):
        yield Problem(_formula(clause), f"{gives}: check its brackets and constants")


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
                f"the formula builds on `previous` and measures {name} against a constant, so one change of "
                f"{name} is added again at every adjustment: measure it against previous({name})",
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
            message = (
                f"the formula gives {net} for {slot.key}, but {printed} is printed; the printed price holds"
            )
            yield Problem(_price(clause, slot), message)


def _lost_places(clause: Clause) -> Iterator[Problem]:
    places = clause.component.round
    for slot, printed in _printed(clause):
        if round_half_up(Rational(printed), places) != Rational(printed):
            message = (
                f"{printed} has more places than the {places} that the formula is rounded to: set `round`"
            )
            yield Problem(_price(clause, slot), message)
            return


def _unused(compiled: CompiledDefinition) -> Iterator[Problem]:
    definition = compiled.definition
    read = {name for clause in compiled.clauses.values() for name in (*clause.names, *clause.inputs)}
    for section in ("inputs", "constants", "terms"):
        for name in getattr(definition, section).keys() - read:
            yield Problem((section, name), f"{name} is unused: put it into a formula, or remove it")
    components = definition.components.values()
    conditions = [c.when for c in components] + [choice.when for c in components for choice in c.choices]
    asked = {name for condition in conditions for name in condition} | {c.per for c in components}
    for name in definition.options.keys() - asked:
        yield Problem(("options", name), f"{name} is unused: name it in a `when` or `per`, or remove it")


def _no_market_element(compiled: CompiledDefinition) -> Iterator[Problem]:
    inputs = compiled.definition.inputs
    roles = {inputs[name].role for clause in compiled.clauses.values() for name in clause.inputs}
    if compiled.definition.kind == "heat" and roles and "market" not in roles:
        yield Problem(
            ("inputs",),
            "no formula reads an input with `role: market`, but AVBFernwärmeV § 24 (4) asks a heat clause "
            "for a market element: mark the input that is one, or review the clause",
        )


def _month_weights(compiled: CompiledDefinition) -> Iterator[Problem]:
    """Weights count in proportion, so only a near miss of a round total points to a typing error."""
    for name, spec in compiled.definition.inputs.items():
        weights = spec.weights or tuple((spec.month_weights or {}).values())
        total = sum(map(rational, weights), Rational(0))
        for whole in (1, 100, 1000):
            if len(weights) == 12 and 0 < abs(total - whole) * 10 <= whole:
                place = ("inputs", name, "weights" if spec.weights else "month_weights")
                yield Problem(place, f"the weights sum to {approximate(total)}, not {whole}")
