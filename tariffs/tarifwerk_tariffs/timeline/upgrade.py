"""What a tariff has published, and where today's pricing rules would not have given it.

An upgrade changes no published price by itself. To tell a change of the rules from a correction,
today's rules price the facts as they stood at the upgrade. Where that differs from what was published,
a person decides.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import Priced
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet


@dataclass(frozen=True)
class Publications:
    last_priced: Mapping[date, Priced] = field(default_factory=dict)  # also where it was withdrawn since
    in_force: Mapping[date, Sheet] = field(default_factory=dict)  # in the order of their dates
    # What the earlier rules left in force, and what today's give from the same facts up to a date.
    at_upgrade: Mapping[date, Sheet] = field(default_factory=dict)
    recompute: Callable[[date], Mapping[date, Sheet]] = lambda _: {}

    def stands_for(self, sheet: Sheet) -> bool:
        """Whether a version by earlier rules is this sheet, but for what today's rules add."""
        old = self._by_earlier_rules(sheet.valid_from)
        if old is None or old.definition != sheet.definition or not old.charges_the_same_as(sheet):
            return False
        return self._recomputed.get(sheet.valid_from) == sheet

    def is_disputed(self, day: date) -> bool:
        """Whether today's rules alone give other figures for the day than the version in force."""
        if not self.at_upgrade or day > max(self.at_upgrade) or self._covering(day) is None:
            return False
        old, recomputed = self.at_upgrade.get(day), self._recomputed.get(day)
        if old is None or recomputed is None:
            return old is not recomputed
        return not old.charges_the_same_as(recomputed)

    def objection(self, sheet: Sheet) -> Message | None:
        old = self._covering(sheet.valid_from) if self.is_disputed(sheet.valid_from) else None
        if old is None or old.charges_the_same_as(sheet):
            return None
        return Message(
            "the pricing rules of an earlier release gave other figures, which stand until these are "
            "approved: {differences}",
            differences=differences(old, sheet),
        )

    def next_by_earlier_rules(self, after: date) -> date | None:
        return next((day for day in self.at_upgrade if day > after and self._by_earlier_rules(day)), None)

    def _by_earlier_rules(self, day: date) -> Sheet | None:
        sheet = self.in_force.get(day)
        return sheet if sheet and sheet.rules < RULES else None

    def _covering(self, day: date) -> Sheet | None:
        """The figures by earlier rules that a sheet on this day would replace."""
        if day in self.in_force:
            return self._by_earlier_rules(day)
        if day in self.at_upgrade:
            return None
        return next((sheet for then, sheet in reversed(list(self.at_upgrade.items())) if then < day), None)

    @cached_property
    def _recomputed(self) -> Mapping[date, Sheet]:
        return self.recompute(max(self.at_upgrade))


def differences(published: Sheet, recomputed: Sheet) -> list[Message]:
    found = []
    for key, price in recomputed.prices.items():
        old = published.prices.get(key)
        if old and (old["unit"], Decimal(old["net"])) != (price["unit"], Decimal(price["net"])):
            found.append(
                Message(
                    "{price} was published as {old} {old_unit} and is now {new} {unit}",
                    price=key,
                    old=Decimal(old["net"]),
                    old_unit=old["unit"],
                    new=Decimal(price["net"]),
                    unit=price["unit"],
                )
            )
    return found or [Message("the gross prices or the list of prices differ")]
