"""The shape of an explanation, which is also its JSON.

Decimals are text with a point. A figure that does not end within ten places is shown to ten.
"""

from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict

from tarifwerk_tariffs.timeline.sheets import Cause

Role = Literal["fuel", "cost", "market"]
RemainderKind = Literal[
    "formula", "definition", "printed", "unattributed", "earlier_waiver", "waiver", "rounding"
]


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True, defer_build=True)


class Observation(_Model):
    period: str
    value: str
    weight: str | None
    """Null where all observations count alike."""


class Mean(_Model):
    total: str
    """The sum of the observations, each times its weight."""
    divisor: str
    """Their number, or the sum of their weights."""


class Measurement(_Model):
    """What a series or a cited tariff gives, step by step."""

    series: str | None
    tariff: str | None
    price: str | None
    """The key of the cited tariff's price."""
    window: str | None
    days: str | None = None
    """`first`, `last` or a day of the month, where one trading day a month counts."""
    observations: list[Observation]
    mean: Mean | None
    source_value: str
    """The mean or the value in force, in `source_unit`."""
    source_unit: str | None
    converted: str | None
    """In the input's unit, where that is another."""
    rounded: str | None
    """Where the input is rounded."""
    value: str


class InputValue(_Model):
    entered_on: date
    value: str
    """What the formula reads."""
    unit: str | None
    given: bool
    """The tariff file states the value. `measurement` is then for comparison only."""
    measurement: Measurement | None
    """Null for a given value that its source has no figure for."""


class ExplainedInput(_Model):
    name: str
    label: str | None
    role: Role | None
    source: str | None
    current: list[InputValue]
    """One value, unless components read the input on different dates."""
    previous: list[InputValue]
    """What entered the old prices. One value, unless they were set on different dates."""
    base: list[InputValue] = []
    """What base(X) reads. Its `entered_on` is the base date."""


class Step(_Model):
    """A term, or a round() or trunc() inside a formula."""

    term: str | None
    """The name, if the step gives a term its value."""
    formula: str
    with_numbers: str
    rounding: Literal["round", "trunc"] | None
    places: int | None
    unrounded: str | None
    """What round() or trunc() was applied to."""
    value: str


class Calculation(_Model):
    values: dict[str, str]
    """Each name that the formula and its terms read, such as `base`, `previous(HEL)` and `price(ap)`."""
    steps: list[Step]
    """Each after those it uses."""
    with_numbers: str
    unrounded: str
    places: int
    rounded: str


class Contribution(_Model):
    input: str
    """An input, a constant that changes by date, or another price as `price(KEY)`."""
    role: Role | None
    old: str
    new: str
    amount: str
    """In the price's unit."""


class Remainder(_Model):
    """A part of a change that no input caused."""

    kind: RemainderKind
    amount: str
    reason: str


class Change(_Model):
    """The amounts of the contributions and remainders add up to `amount` exactly."""

    amount: str
    percent: str | None
    contributions: list[Contribution]
    remainders: list[Remainder]
    method: Literal["shapley", "first-and-last"] | None
    fuel_share_percent: str | None
    """AVBFernwärmeV § 24 (4). Null if no input has a role, or the clause's own move is zero or unknown."""


class OldPrice(_Model):
    unit: str
    net: str
    gross: str


class ExplainedPrice(_Model):
    key: str
    unit: str
    origin: Literal["formula", "printed", "carried", "skipped"]
    """`carried`: not adjusted on this date. `skipped`: the result stayed within the threshold."""
    set_on: date
    calculation: Calculation | None
    waived_from: str | None
    """The net price that would apply without the supplier's waiver."""
    net: str
    vat: str | None = None
    """The component's own rate, in place of the sheet's."""
    gross_unrounded: str
    gross: str
    old: OldPrice | None
    change: Change | None
    """Null if the net price is unchanged, new, or in a unit that the old one cannot be converted to."""


class ExplainedComponent(_Model):
    name: str
    label: str | None
    formula: str | None
    """As the tariff file has it."""
    with_shared_numbers: str | None
    """The formula with the numbers that all its prices share; what differs keeps its name."""
    threshold_percent: str | None
    fixed_until: date | None = None
    """The last day of a price guarantee that holds on this date."""
    prices: list[ExplainedPrice]


class Explanation(_Model):
    tariff: str
    name: str
    valid_from: date
    cause: Cause
    old_valid_from: date | None
    vat: str
    old_vat: str | None
    base_date: date | None = None
    """Where a formula uses base(X)."""
    inputs: list[ExplainedInput]
    components: list[ExplainedComponent]
    by_earlier_rules: bool = False
    """Today's pricing rules give other figures, so the published ones come without their calculation."""

    @property
    def prices(self) -> dict[str, ExplainedPrice]:
        return {price.key: price for component in self.components for price in component.prices}
