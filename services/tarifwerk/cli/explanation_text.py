"""An explanation as plain text that can be followed with a calculator."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from tarifwerk_tariffs.explain.model import (
    Change,
    ExplainedComponent,
    ExplainedInput,
    ExplainedPrice,
    Explanation,
    InputValue,
    Measurement,
    Step,
)

_WIDTH = 104
_CAUSES = {
    "initial": "the first sheet",
    "definition": "a new definition",
    "adjustment": "an adjustment",
    "vat": "a change of VAT",
}
Lines = Iterator[str]


def render(explanation: Explanation) -> str:
    vat = f"VAT {explanation.vat} %"
    if explanation.old_vat not in (None, explanation.vat):
        vat += f" (was {explanation.old_vat} %)"
    head = [
        f"{explanation.name} ({explanation.tariff})",
        f"Valid from {explanation.valid_from}: {_CAUSES[explanation.cause]}. {vat}.",
    ]
    if explanation.by_earlier_rules:
        head.append("An earlier release's pricing rules made these figures, and today's cannot retrace them.")
        head.append("`tarifwerk audit` names both figures.")
    blocks = [head, *map(_input, explanation.inputs), *map(_component, explanation.components)]
    text = "\n\n".join("\n".join(map(_printable, block)) for block in blocks)
    text += "\n\nRounding is half away from zero. Gross is net plus VAT."
    if re.search(r"\.\d{10}", text):
        text += "\nFigures are shown to ten places and computed exactly."
    return text


def _input(explained: ExplainedInput) -> Lines:
    about = ", ".join(filter(None, [explained.label, explained.role, explained.source]))
    yield f"Input {explained.name} ({about})" if about else f"Input {explained.name}"
    for use, values in (
        ("current", explained.current),
        ("previous", explained.previous),
        ("base", explained.base),
    ):
        for value in values:
            yield f"  {use}, as of {value.entered_on}: {_amount(value.value, value.unit)}" + _given(value)
            is_repeated = use != "current" and value.measurement in [v.measurement for v in explained.current]
            if value.measurement and not is_repeated:
                yield from _indented(_measurement(value.measurement, value.unit), 4)


def _given(value: InputValue) -> str:
    if not value.given:
        return ""
    if not value.measurement:
        return ", given in the tariff file"
    source = "series" if value.measurement.series else "cited tariff"
    return f", given in the tariff file; the {source} gives {value.measurement.value}"


def _measurement(found: Measurement, unit: str | None) -> Lines:
    source = f"series {found.series}" if found.series else f"{found.price} of tariff {found.tariff}"
    source += f", window {found.window}" if found.window else ""
    if found.days in ("first", "last"):
        source += f", the {found.days} trading day of each month"
    elif found.days:
        source += f", day {found.days} of each month or the next trading day"
    result = _amount(found.source_value, found.source_unit)
    if found.mean:
        yield f"{source}:"
        cells = [
            f"{o.period}: {o.value}" + (f" × {o.weight}" if o.weight else "") for o in found.observations
        ]
        width = max(map(len, cells)) + 3
        across = max(1, _WIDTH // width)
        for start in range(0, len(cells), across):
            yield "  " + "".join(cell.ljust(width) for cell in cells[start : start + across]).rstrip()
        yield f"mean: {found.mean.total} / {found.mean.divisor} = {result}"
    else:
        yield ", ".join([source, *(observation.period for observation in found.observations)]) + f": {result}"
    if found.converted:
        yield f"converted: {_amount(found.converted, unit)}"
    if found.rounded:
        yield f"rounded: {found.rounded}"


def _component(component: ExplainedComponent) -> Lines:
    yield f"Component {component.name}" + (f" ({component.label})" if component.label else "")
    yield from _indented(_formula(component))
    yield from _indented(_prices(component.prices))
    yield from _indented(_notes(component))
    if changes := {price.key: price.change for price in component.prices if price.change}:
        yield ""
        yield from _indented(_changes(changes))


def _formula(component: ExplainedComponent) -> Lines:
    calculations = {price.key: price.calculation for price in component.prices if price.calculation}
    if not calculations:
        return
    yield f"formula: {component.formula}"
    first, *others = (calculation.steps for calculation in calculations.values())
    shared = [step for step in first if all(step in steps for steps in others)]
    for step in shared:
        yield from _indented(_step(step))
    yield f"with numbers: {component.with_shared_numbers}"
    for key, calculation in calculations.items():
        for step in (step for step in calculation.steps if step not in shared):
            yield from _indented(_step(step, f"{key}: "))


def _step(step: Step, prefix: str = "") -> list[str]:
    inner = step.rounding and f"{step.rounding}({step.unrounded}; {step.places})"
    first, *rest = dict.fromkeys(
        filter(None, [step.term, step.formula, step.with_numbers, inner, step.value])
    )
    lines = [prefix + first, *(f"  = {stage}" for stage in rest)]
    one_line = " ".join(map(str.strip, lines))
    return [one_line] if len(one_line) <= _WIDTH else lines


def _prices(prices: Sequence[ExplainedPrice]) -> Lines:
    """One row a price, with a column for each value of the formula that differs between them."""
    values = [price.calculation.values for price in prices if price.calculation]
    differing = [name for name in (values[0] if values else ()) if len({v[name] for v in values}) > 1]
    rows = []
    for price in prices:
        worked = price.calculation
        own = [worked.values[name] if worked else "" for name in differing]
        unrounded = worked.unrounded if worked else ""
        change = _signed(price.change.amount) if price.change else ""
        rows.append([price.key, *own, unrounded, price.net, price.gross, _old_net(price), change, price.unit])
    return _table(["price", *differing, "unrounded", "net", "gross", "old net", "change", "unit"], rows)


def _old_net(price: ExplainedPrice) -> str:
    if price.old is None:
        return ""
    return price.old.net if price.old.unit == price.unit else f"{price.old.net} {price.old.unit}"


def _notes(component: ExplainedComponent) -> Lines:
    notes = [(price.key, list(_notes_on(price, component))) for price in component.prices]
    for texts, group in groupby(notes, key=lambda note: note[1]):
        keys = _span([key for key, _ in group])
        yield from (f"{keys}: {text}" for text in texts)


def _notes_on(price: ExplainedPrice, component: ExplainedComponent) -> Lines:
    if price.origin == "printed":
        yield "as printed in the tariff file"
    elif price.origin == "carried" and component.fixed_until:
        yield f"guaranteed until {component.fixed_until}; carried from {price.set_on}"
    elif price.origin == "carried":
        yield f"not adjusted on this date; carried from {price.set_on}"
    elif price.origin == "skipped" and price.calculation:
        yield (
            f"skipped: the move to {price.calculation.rounded} is within the threshold of "
            f"{component.threshold_percent} %, so the price of {price.set_on} stays"
        )
    if price.vat:
        yield f"its own VAT rate: {price.vat} %"
    if price.waived_from:
        yield f"waiver: the supplier charges {price.net} instead of {price.waived_from}"


def _changes(changes: dict[str, Change]) -> Lines:
    """One row for each run of prices that changed alike."""
    inputs = list(dict.fromkeys(part.input for change in changes.values() for part in change.contributions))
    reasons = {rest.kind: rest.reason for change in changes.values() for rest in change.remainders}
    rows = []
    for cells, group in groupby(changes, key=lambda key: _parts(changes[key], inputs, list(reasons))):
        rows.append([_span(list(group)), *cells])
    yield from _table(["change due to", *inputs, *reasons, "total", "fuel share"], rows)
    yield from (f"{kind}: {reason}" for kind, reason in reasons.items() if kind != "rounding")


def _parts(change: Change, inputs: Sequence[str], kinds: Sequence[str]) -> list[str]:
    by_input = {part.input: _signed(part.amount) for part in change.contributions}
    by_kind: dict[str, str] = {rest.kind: _signed(rest.amount) for rest in change.remainders}
    return [
        *(by_input.get(name, "") for name in inputs),
        *(by_kind.get(kind, "") for kind in kinds),
        _signed(change.amount),
        f"{change.fuel_share_percent} %" if change.fuel_share_percent else "",
    ]


def _table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> Lines:
    """Empty columns are left out."""
    columns = [column for column in zip(head, *rows, strict=True) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    for first, *rest in zip(*columns, strict=True):
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip()


def _span(keys: Sequence[str]) -> str:
    return keys[0] if len(keys) == 1 else f"{keys[0]} to {keys[-1]}"


def _amount(value: str, unit: str | None) -> str:
    if not unit:
        return value
    return f"{value} ({unit})" if unit.endswith("=100") else f"{value} {unit}"


def _signed(amount: str) -> str:
    return amount if amount.startswith("-") or not amount.strip("0.") else f"+{amount}"


def _indented(lines: Iterable[str], depth: int = 2) -> Lines:
    return (" " * depth + line for line in lines)


def _printable(line: str) -> str:
    """A name or label cannot start a line of its own or steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in line).rstrip()
