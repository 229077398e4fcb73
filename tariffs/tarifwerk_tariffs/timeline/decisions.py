"""What people decide about a sheet: approve it, reject it, or waive part of an increase."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from tarifwerk_tariffs.format.definition import Definition, digest
from tarifwerk_tariffs.timeline.sheets import Sheet, with_vat
from tarifwerk_tariffs.values.exact import Rational, places_of, rational, rounded

Verdict = Literal["approved", "rejected"]


@dataclass(frozen=True)
class Decision:
    valid_from: date
    kind: Literal[Verdict, "waived"]
    figures: str = ""  # the fingerprint of the sheet that a verdict is about
    charged: Mapping[str, str] = field(default_factory=dict)  # a waiver's net prices by key


def fingerprint(sheet: Sheet) -> str:
    """Names exactly these figures, so that a verdict cannot pass to restated ones."""
    figures = {key: [price["unit"], price["net"]] for key, price in sheet.prices.items()}
    return digest(json.dumps([sheet.valid_from.isoformat(), sheet.vat, figures], sort_keys=True))[:16]


def apply_waivers(sheet: Sheet, decisions: Sequence[Decision]) -> None:
    """A waiver is a ceiling: a later restatement may lower the price, but never takes the waiver back."""
    ceilings = {k: net for d in decisions if d.valid_from == sheet.valid_from for k, net in d.charged.items()}
    for key, ceiling in ceilings.items():
        if (price := sheet.prices.get(key)) and Decimal(ceiling) < Decimal(price["net"]):
            net = rounded(Rational(ceiling), max(places_of(ceiling), places_of(price["net"])))
            sheet.prices[key] = with_vat(price["unit"], net, sheet.vat)
            sheet.prices[key]["computed"] = price.get("computed", price["net"])


def verdict_on(sheet: Sheet, decisions: Sequence[Decision]) -> str | None:
    figures = fingerprint(sheet)
    return next((decision.kind for decision in reversed(decisions) if decision.figures == figures), None)


def why_approval_is_needed(definition: Definition, before: Sheet | None, sheet: Sheet) -> str | None:
    limit = definition.approval
    if limit is None:
        return None
    if limit == "always":
        return "every version needs approval"
    for key, price in sheet.prices.items():
        old = before.prices.get(key) if before else None
        if old and old["unit"] != price["unit"]:
            return f"{key} changes its unit from {old['unit']} to {price['unit']}"
        if old and moves_more_than(limit, old["net"], price["net"]):
            return f"{key} moves from {old['net']} to {price['net']}, more than {limit} %"
    return None


def moves_more_than(percent: Decimal, old: str, new: str) -> bool:
    return abs(Rational(new) - Rational(old)) * 100 > rational(percent) * abs(Rational(old))
