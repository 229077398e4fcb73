"""The events, as CloudEvents 1.0. Later releases may add fields and types: readers ignore unknown ones."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, TypeAdapter, WithJsonSchema

Exact = Annotated[
    Decimal,
    PlainSerializer(lambda number: f"{number:f}", when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]
AlertType = Literal[
    "tarifwerk.tariff.blocked.v1",
    "tarifwerk.tariff.held.v1",
    "tarifwerk.observation.disputed.v1",
    "tarifwerk.observation.doubtful.v1",
    "tarifwerk.source.failed.v1",
    "tarifwerk.delivery.abandoned.v1",
    "tarifwerk.message.abandoned.v1",
    "tarifwerk.ledger.restored.v1",
]


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True, defer_build=True)


class CloudEvent(_Model):
    specversion: Literal["1.0"]
    id: str
    """The same on every delivery of this event."""
    source: str
    """The ledger that recorded it."""
    subject: str
    time: datetime
    """When it was recorded."""
    datacontenttype: Literal["application/json"]


class Price(_Model):
    unit: str
    net: Exact
    gross: Exact
    computed: Exact | None = None
    """The net price that the clause gave, where the supplier waived part of it."""
    vat: Exact | None = None
    """The price's own rate in per cent, in place of the sheet's."""


class Change(_Model):
    old: Price | None
    new: Price | None


class Restore(_Model):
    """The ledger was restored from a backup. Price events of any tariff within all three bounds are void."""

    lost_after: datetime
    lost_until: datetime
    highest_lost_version: int


class _Version(_Model):
    tariff: str
    version: int
    """Counts from 1 in the order recorded. For each valid_from, the highest version holds."""
    valid_from: date
    hash: str
    """The version's link in its tariff's hash chain."""
    family: str | None = None
    """Only for a tariff that belongs to one."""
    restore: Restore | None = None
    """Only on the versions that replace what a restore has lost."""


class PriceSheet(_Version):
    name: str
    reason: Literal["initial", "adjustment", "vat", "definition", "correction"]
    supersedes: int | None
    valid_until: date | None
    """The last day of the tariff's definition. A later sheet may take over before."""
    provisional: bool
    vat: Exact
    prices: dict[str, Price]
    changes: dict[str, Change]
    """The prices that differ from the superseded sheet, or else from the sheet before."""
    late: bool
    """Published after the deadline of the tariff's notice period."""


class Withdrawal(_Version):
    supersedes: int
    why: str
    blocked: bool
    """True: from this date the tariff has no price for now. False: the date no longer starts a sheet."""


class IndexValue(_Model):
    series: str
    valid_from: date
    """The adjustment date that the value is for."""
    value: Exact
    """To ten places at most; the observations give it exactly."""
    unit: str | None
    window: str | None
    """Months/lag or months/lag/validity. Null: the value in force on the day."""
    observations: dict[str, Exact]
    corrected: bool


class AlertDetails(_Model):
    message: str
    valid_from: date | None = None
    """The date that is blocked or held."""
    family: str | None = None
    """Only for a tariff that belongs to one."""
    missing: dict[str, list[str]] | None = None
    """The periods that a blocked tariff lacks, by series."""


class Batch(_Model):
    tariffs: list[Annotated[str, Field(pattern=r"^[a-z0-9-]+$")]] = Field(max_length=10_000)


class PriceChanged(CloudEvent):
    """A version was recorded. The subject is the tariff."""

    type: Literal["tarifwerk.price.changed.v1"]
    data: PriceSheet


class PriceWithdrawn(CloudEvent):
    """A correction took a date's sheet away and gave none in its place. The subject is the tariff."""

    type: Literal["tarifwerk.price.withdrawn.v1"]
    data: Withdrawal


class IndexUpdated(CloudEvent):
    """An index's value for an adjustment date is complete, or was corrected. The subject is the series."""

    type: Literal["tarifwerk.index.updated.v1"]
    data: IndexValue


class Alert(CloudEvent):
    """Something needs a person. The subject is the tariff, series, subscription, stream or ledger."""

    type: AlertType
    data: AlertDetails


class RepricingRequested(CloudEvent):
    """Internal: asks one repricer to look at these tariffs."""

    type: Literal["tarifwerk.repricing.requested.v1"]
    data: Batch


Event = PriceChanged | PriceWithdrawn | IndexUpdated | Alert | RepricingRequested
_EVENTS: TypeAdapter[Event] = TypeAdapter(
    Annotated[Event, Field(discriminator="type")], config=ConfigDict(defer_build=True)
)


def parse_event(payload: bytes | str) -> Event:
    """Raises pydantic.ValidationError for anything that is no event of this release."""
    return _EVENTS.validate_json(payload)
