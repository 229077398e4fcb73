"""One definition of one tariff: the keys of a tariff file."""

import hashlib
import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field

from tarifwerk_tariffs.format import fields as f
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.futures import ANY_PERIOD, Delivery, product_id
from tarifwerk_tariffs.values.units import BILLING, Quantity, sockel_unit

MAX_BANDS = 200
Condition = dict[f.Key, f.OneOrMore]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=False, defer_build=True)


class Input(Part):
    """A value that a formula reads: from an index series, or from another tariff's price."""

    series: f.Id | None = None
    tariff: f.Id | None = None
    price: f.Text | None = None
    window: f.WindowRule | None = None
    weights: tuple[f.Number, ...] | None = None
    month_weights: dict[f.Whole, f.Number] | None = None
    adjusts: f.Adjusts | None = None
    round: f.Places | None = None
    unit: f.AnyUnit | None = None
    given: dict[f.Day, f.Number] = Field(default_factory=dict)
    immediate: bool = False
    role: Literal["fuel", "cost", "market"] | None = None
    label: f.Text | None = None
    source: f.Text | None = None
    delivery: Delivery | None = None
    ahead: f.Ahead = 0
    days: f.TradingDay | None = None

    def series_on(self, day: date) -> str:
        """The id of the series that is read for an adjustment on that day."""
        if self.series and self.delivery:
            return product_id(self.series, self.delivery, day, self.ahead)
        return self.series or ""

    @property
    def series_pattern(self) -> str:
        """The id of its series, or what stands for all those of a future."""
        return f"{self.series}{ANY_PERIOD}" if self.delivery else self.series or ""


class Option(Part):
    """Something a customer has or chooses: one of `values`, or a count."""

    values: f.OneOrMore | None = None
    count: bool = False
    default: f.Word | None = None
    label: f.Text | None = None
    labels: dict[str, f.Text] = Field(default_factory=dict)

    def allows(self, value: str) -> bool:
        return value in self.values if self.values else re.fullmatch("[0-9]{1,6}", value) is not None

    @property
    def allowed(self) -> Message:
        if self.values:
            return Message("one of {values}", values=self.values)
        return Message("a count from 0 to 999999")


class Priced(Part):
    price: f.PrintedPrice | None = None
    base: f.Number | None = None
    label: f.Text | None = None


class Band(Priced):
    up_to: f.Bound | None = None
    sockel: f.PrintedPrice | None = None
    base_sockel: f.Number | None = None
    covers: f.Bound | None = None


class Choice(Priced):
    """The price for the customers whose options match."""

    when: Condition = Field(min_length=1)


class Sigmoid(Part):
    """The unit price a / (1 + (quantity / b) ^ c) + d."""

    a: f.Number
    b: f.Bound = Field(gt=0)
    c: f.Number = Field(gt=0, le=20)
    d: f.Number
    round: f.Places | None = None


class PriceSlot(NamedTuple):
    """One price of a component."""

    key: str
    unit: str
    printed: Decimal | Literal["previous"] | None
    base: Decimal | None
    place: tuple[str | int, ...]  # in the component, for messages


class Component(Priced):
    """One charge of the sheet: a single price, bands, choices or a sigmoid."""

    unit: f.Unit
    formula: str | None = None
    round: f.Places = 2
    adjusts: f.Adjusts | None = None
    threshold: f.Percent | None = None
    model: Literal["steps", "zones", "sockel", "sigmoid"] | None = None
    bands: tuple[Band, ...] = Field(default=(), max_length=MAX_BANDS)
    by: Quantity | None = None
    choices: tuple[Choice, ...] = Field(default=(), max_length=MAX_BANDS)
    sigmoid: Sigmoid | None = None
    when: Condition = Field(default_factory=dict)
    per: f.Key | None = None
    contained_in: f.Key | None = None
    minimum: f.Bound | None = None
    started: bool = False
    fixed_until: f.Guarantee | None = None
    gross_round: f.Places | None = None
    vat: f.VatRate | None = None
    floor_for: f.OneOrMore | None = None
    cap_for: f.OneOrMore | None = None
    billed: bool = True

    @property
    def banded_by(self) -> Quantity:
        return self.by or BILLING[self.unit].quantity or "energy"

    @property
    def has_rows(self) -> bool:
        return bool(self.bands or self.choices)

    def slots(self, name: str) -> Iterator[PriceSlot]:
        if self.sigmoid:
            yield PriceSlot(f"{name}.a", self.unit, self.sigmoid.a, None, ("sigmoid",))
            yield PriceSlot(f"{name}.d", self.unit, self.sigmoid.d, None, ("sigmoid",))
        elif not self.has_rows:
            yield PriceSlot(name, self.unit, self.price, self.base, ())
        rows: tuple[Priced, ...] = self.bands or self.choices
        for index, row in enumerate(rows):
            key, place = f"{name}.{index + 1}", ("bands" if self.bands else "choices", index)
            yield PriceSlot(key, self.unit, self.price if row.price is None else row.price, row.base, place)
            if self.model != "sockel" or not isinstance(row, Band):
                continue
            if index or row.sockel is not None or row.base_sockel is not None:
                printed = self.price if row.sockel is None else row.sockel
                yield PriceSlot(f"{key}.sockel", sockel_unit(self.unit), printed, row.base_sockel, place)


class Misprint(Part):
    printed: f.Number
    correct: f.Number
    note: f.Text | None = None


class Example(Part):
    """Figures printed on the sheet, which `check` recomputes."""

    name: f.Text
    on: f.Day | None = None
    vat: f.VatRate | None = None
    inputs: dict[str, f.Number] = Field(default_factory=dict)
    kwh: f.Bound | None = None
    kw: f.Bound | None = None
    m2: f.Bound | None = None
    m3: f.Bound | None = None
    lh: f.Bound | None = None
    options: dict[f.Key, f.Word] = Field(default_factory=dict)
    only: f.OneOrMore | None = None
    expect: dict[str, f.Number] = Field(default_factory=dict)
    misprints: dict[str, Misprint] = Field(default_factory=dict)


class Definition(Part):
    """One definition of one tariff."""

    format: f.FormatVersion
    id: f.Id
    name: f.Text
    kind: Literal["gas", "heat", "gas-network"]
    family: f.Id | None = None
    family_from: f.Day | None = None
    supplier: f.Text | None = None
    source: f.Text | None = None
    notes: tuple[f.Text, ...] = ()
    assumptions: tuple[f.Text, ...] = ()
    status: Literal["final", "provisional"] = "final"
    numbers: Literal["default", "german"] = "default"
    valid_from: f.Day
    valid_until: f.Day | None = None
    base_date: f.Day | None = None
    fixed_until: f.Guarantee | None = None
    adjusts: f.Adjusts | None = None
    lead_days: f.LeadDays = 0
    notice: f.NoticeRule | None = None
    approval: f.Approval | None = None
    revisions: Literal["restate", "ignore"] = "restate"
    vat: f.VatRate | None = None
    best_billing: f.OneOrMore | None = None
    columns: dict[f.Text, f.Text] = Field(default_factory=dict, max_length=200)
    options: dict[f.Key, Option] = Field(default_factory=dict, max_length=50)
    inputs: dict[f.Name, Input] = Field(default_factory=dict, max_length=50)
    constants: dict[f.Name, f.Constant] = Field(default_factory=dict, max_length=200)
    terms: dict[f.Name, str] = Field(default_factory=dict, max_length=50)
    components: dict[f.Key, Component] = Field(min_length=1, max_length=100)
    examples: tuple[Example, ...] = Field(default=(), max_length=200)

    def canonical(self) -> str:
        """The content without layout and comments. Defaults are left out, so a new key changes no digest."""
        return self.model_dump_json(exclude_defaults=True)

    def constants_on(self, day: date) -> dict[str, Decimal]:
        """The values in force. A table that starts later has none."""
        values = {}
        for name, constant in self.constants.items():
            if isinstance(constant, Decimal):
                values[name] = constant
            elif started := [since for since in constant if since <= day]:
                values[name] = constant[max(started)]
        return values

    def slots(self) -> list[PriceSlot]:
        return [slot for name, component in self.components.items() for slot in component.slots(name)]


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
