"""A customer's quantities and options."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.units import QUANTITY_UNITS, Quantity

# The name of each quantity as an option, a field, a key of an example and the head of a column.
FIELDS: dict[Quantity, str] = {"energy": "kwh", "capacity": "kw", "area": "m2", "volume": "m3", "flow": "lh"}


@dataclass(frozen=True)
class Customer:
    """`kwh` and `m3` are those of a year for a quote, and those of the period for its cost."""

    kwh: Decimal | None = None
    kw: Decimal | None = None
    options: Mapping[str, str] = field(default_factory=dict)
    m2: Decimal | None = None
    m3: Decimal | None = None
    lh: Decimal | None = None

    def quantities(self) -> dict[Quantity, Rational]:
        """Those that are stated."""
        stated = {}
        for kind, name in FIELDS.items():
            quantity = getattr(self, name)
            if quantity is None:
                continue
            if quantity < 0:
                raise Refused("{quantity} {unit} is negative", quantity=quantity, unit=QUANTITY_UNITS[kind])
            stated[kind] = rational(quantity)
        return stated


def check_options(definitions: Sequence[Definition], customer: Customer) -> None:
    """One of a tariff's definitions must have the option, and each that has it must allow the value."""
    for name, value in customer.options.items():
        options = [definition.options[name] for definition in definitions if name in definition.options]
        if not options:
            known = {known: None for definition in definitions for known in definition.options}
            raise Refused(
                "{tariff} has no option {name}; it has {known}",
                tariff=definitions[0].id,
                name=name,
                known=list(known) or Message("none"),
            )
        for option in options:
            if not option.allows(value):
                raise Refused(
                    "option {name} cannot be {value!r}: give {allowed}",
                    name=name,
                    value=value,
                    allowed=allowed(option.values),
                )


def allowed(values: Collection[str] | None) -> Message:
    return Message("one of {values}", values=list(values)) if values else Message("a count from 0 to 999999")
