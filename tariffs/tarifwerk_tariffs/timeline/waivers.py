"""A waiver is a ceiling on one price of one date. It keeps its row and its unit when the file changes."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.rows import component_of, same_price
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.sheets import Price, Sheet, unwaived, with_vat
from tarifwerk_tariffs.values.exact import Rational, exact_text, places_of, rational, truncate
from tarifwerk_tariffs.values.units import factor_between


class Ceiling(NamedTuple):
    net: str
    slot: PriceSlot
    decided_under: CompiledDefinition


def ceilings(compiled: CompiledDefinition, decisions: Sequence[Decision]) -> dict[str, Ceiling]:
    """What stands of one date's decisions, by today's keys. A waiver whose row is gone has no such key."""
    standing: dict[str, Ceiling] = {}
    for decision in decisions:
        if decision.kind == "lifted" and not decision.charged:
            standing.clear()
        then = decision.decided_under or compiled
        for key, net in decision.charged.items():
            place = same_price(key, then.definition, compiled.definition) or f"{key} of {then.digest}"
            if net is None:
                standing.pop(place, None)
            else:
                standing[place] = Ceiling(net, then.slot(key), then)
    return standing


def apply_waivers(sheet: Sheet, compiled: CompiledDefinition, decisions: Sequence[Decision]) -> None:
    """To the prices that the sheet has so far. A second time changes nothing."""
    for key, ceiling in ceilings(compiled, decisions).items():
        price = sheet.prices.get(key)
        if price is None and (key in compiled.keys or not _may_have_a_successor(ceiling, compiled)):
            continue
        factor = factor_between(ceiling.slot.unit, price["unit"]) if price else None
        if price is None or factor is None:
            raise Blocked(
                "the waiver of {price} to {net} {unit} fits no price of the changed definition",
                price=ceiling.slot.key,
                net=Decimal(ceiling.net),
                unit=ceiling.slot.unit,
                next_step=Step(
                    "waive", compiled.definition.id, on=sheet.valid_from, lift=True, reason="TEXT"
                ),
            )
        limit, places = Rational(ceiling.net) * factor, places_of(price["net"])
        if limit < Rational(price["net"]):
            net = exact_text(limit, places, otherwise=truncate)
            component = compiled.definition.components[component_of(key)]
            sheet.prices[key] = with_vat(price["unit"], net, sheet.vat, component)
            sheet.prices[key]["computed"] = unwaived(price)


def _may_have_a_successor(ceiling: Ceiling, compiled: CompiledDefinition) -> bool:
    """A price that was renamed or split must not shed its waiver in silence. One that is gone may."""
    then, now = ceiling.decided_under.definition, compiled.definition
    new_prices = [slot for slot in now.slots() if same_price(slot.key, now, then) is None]
    return any(factor_between(ceiling.slot.unit, slot.unit) for slot in new_prices)


def checked_waiver(
    slot: PriceSlot, net: Decimal, sheet: Sheet, before: SheetBefore, published: Price | None
) -> str | None:
    """The net price to record, or None for the computed one, which lifts a waiver.

    What a restatement would add to the `published` price is an increase too.
    """
    price, earlier = sheet.prices[slot.key], before.find(slot)
    computed, places = Rational(unwaived(price)), places_of(unwaived(price))
    old = earlier.charged if earlier else Rational(0)
    if published and published["unit"] == price["unit"] and Rational(published["net"]) < computed:
        old = min(old, Rational(published["net"]))
    move = {"price": slot.key, "old": Decimal(exact_text(old, places)), "new": Decimal(unwaived(price))}
    if computed <= old and "computed" not in price:
        raise Refused(
            "{price} goes from {old} to {new}: there is no increase to waive", next_step=None, **move
        )
    if not min(old, computed) <= rational(net) <= computed:
        raise Refused(
            "{price} goes from {old} to {new}: charge a price between the two, not {net}",
            next_step=None,
            net=net,
            **move,
        )
    if rational(net) == computed:
        return None
    if rational(net) == old:  # which may have more places, after a change of unit or rounding
        return exact_text(old, places)
    text = f"{net:.{places}f}"
    if Decimal(text) != net:
        raise Refused(
            "{price} has {places} places, and {net} has more", price=slot.key, places=places, net=net
        )
    return text
