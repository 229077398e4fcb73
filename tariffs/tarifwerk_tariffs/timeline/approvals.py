"""Whether a sheet needs approval, and whether it has it."""

import json
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from tarifwerk_tariffs.format.billing import changed_rules
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import digest
from tarifwerk_tariffs.format.rows import by_new_keys, same_price
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.sheets import PriceChange, Sheet, changes_between
from tarifwerk_tariffs.timeline.thresholds import moves_more_than
from tarifwerk_tariffs.values.exact import Rational


class Priced(NamedTuple):
    """A sheet with the definition that says what its prices are for."""

    sheet: Sheet
    compiled: CompiledDefinition


def fingerprint(sheet: Sheet) -> str:
    """Names exactly these figures and billing rules, so that a verdict cannot pass to restated ones."""
    figures = {key: [price["unit"], price["net"]] for key, price in sheet.prices.items()}
    named = [sheet.valid_from.isoformat(), sheet.vat, figures]
    if sheet.billing:
        named.append(sheet.billing)
    return digest(json.dumps(named, sort_keys=True))[:16]


def verdict_on(sheet: Sheet, decisions: Sequence[Decision]) -> str | None:
    return next((decision.kind for decision in reversed(decisions) if is_about(decision, sheet)), None)


def is_about(verdict: Decision, sheet: Sheet) -> bool:
    if verdict.figures == fingerprint(sheet):
        return True
    # Release 1's fingerprint left the billing rules out. They are those that the decider saw.
    has_same_rules = (
        verdict.decided_under is not None and verdict.decided_under.billing_digest == sheet.billing
    )
    return has_same_rules and verdict.figures == fingerprint(replace(sheet, billing=""))


def changes_by_row(old: Priced | None, new: Priced) -> dict[str, PriceChange]:
    """By the new keys, each against the price of its own row. A row that is gone keeps a key that is free."""
    if old is None:
        return changes_between({}, new.sheet.prices)
    before = by_new_keys(old.sheet.prices, old.compiled.definition, new.compiled.definition)
    return changes_between(before, new.sheet.prices)


def why_approval_is_needed(new: Priced, before: Priced | None, superseded: Priced | None) -> Message | None:
    limit = new.compiled.definition.approval
    if limit is None:
        return None
    if limit == "always":
        return Message("every version needs approval")
    if before and (change := _change_beyond(limit, before, new)):
        return change
    if superseded and (change := _change_beyond(limit, superseded, new)):
        return Message("against the published version, {change}", change=change)
    return None


def _change_beyond(limit: Decimal, old: Priced, new: Priced) -> Message | None:
    then, now = old.compiled.definition, new.compiled.definition
    if then is not now and (change := _change_of_terms(old, new)):
        return change
    for key, price in new.sheet.prices.items():
        old_key = same_price(key, now, then)
        if old_key is None:
            return Message("{price} is a new price", price=key)
        was = old.sheet.prices[old_key]
        if was["unit"] != price["unit"]:
            return Message(
                "{price} changes its unit from {old} to {new}", price=key, old=was["unit"], new=price["unit"]
            )
        if moves_more_than(limit, Rational(was["net"]), Rational(price["net"])):
            return Message(
                "{price} moves from {old} to {new}, more than {limit} %",
                price=key,
                old=Decimal(was["net"]),
                new=Decimal(price["net"]),
                limit=limit,
            )
    return None


def _change_of_terms(old: Priced, new: Priced) -> Message | None:
    """No percentage says what these cost a customer."""
    then, now = old.compiled.definition, new.compiled.definition
    if changed := changed_rules(then, now):
        return Message("the bounds or billing rules of {names} change", names=changed)
    if gone := [key for key in old.sheet.prices if same_price(key, then, now) is None]:
        return Message("{prices} is no longer charged", prices=gone)
    if old.sheet.vat != new.sheet.vat and (then.vat, old.compiled.vat_series) != (
        now.vat,
        new.compiled.vat_series,
    ):
        return Message(
            "the file changes VAT from {old} to {new} %",
            old=Decimal(old.sheet.vat),
            new=Decimal(new.sheet.vat),
        )
    return None
