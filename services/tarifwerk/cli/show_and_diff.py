"""show and diff."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated

import typer

from tarifwerk.cli.options import KnownAt, Number, On, Tariff
from tarifwerk.cli.output import Json, note, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.prices.labels import scopes
from tarifwerk.prices.lookup import chosen, day_meant
from tarifwerk.prices.views import SheetView, definition_content, difference, sheet_view
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.timeline.sheets import PriceChange


def show(
    tariff: Tariff, on: On = None, known_at: KnownAt = None, number: Number = None, json: Json = False
) -> None:
    """Show the price sheet in force on a day."""
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        sheet = sheet_view(connection, version, known_at, day_meant(on, number))
        applies = scopes(definition_content(connection, version))

    note_restating(sheet)
    if json:
        return print_json(sheet)
    family = f", family {sheet.family}" if sheet.family else ""
    say(f"{sheet.name} ({sheet.tariff}{family})\n{headline(sheet)}\n")
    table(
        ("Price", "For", "Net", "Gross", "Unit", "Own VAT, %", "Before waiver"),
        [
            (key, applies.get(key), p["net"], p["gross"], p["unit"], p.get("vat"), p.get("computed"))
            for key, p in sheet.prices.items()
        ],
    )
    return None


def diff(
    tariff: Tariff,
    old: Annotated[int, typer.Argument(help="A version number, as `history` lists them.")],
    new: Annotated[int, typer.Argument(help="Another.")],
    json: Json = False,
) -> None:
    """Compare two versions of a tariff."""
    with reading() as connection:
        found = difference(connection, tariff, old, new)
    if json:
        return print_json(found)
    say(f"Old: {headline(found.old)}\nNew: {headline(found.new)}")
    if found.definition_changed:
        say("They come from different definitions.")
    say()
    changes_table(found.changes)
    if found.inputs:
        say()
        table(("Input", "Old", "New"), [(name, v["old"], v["new"]) for name, v in found.inputs.items()])
    return None


def note_restating(sheet: SheetView) -> None:
    if sheet.may_be_restated:
        note("A later change may replace this sheet: see `tarifwerk status`.")


def headline(sheet: SheetView) -> str:
    flags = "".join(f", {flag}" for flag in ("provisional", "late") if getattr(sheet, flag))
    if sheet.superseded_by:
        flags += f", superseded by {sheet.superseded_by}"
    return (
        f"Version {sheet.version} ({sheet.reason}{flags}), from {sheet.valid_from}, "
        f"VAT {sheet.vat} %, recorded {local_time(sheet.recorded_at)}"
    )


def changes_table(changes: Mapping[str, PriceChange]) -> None:
    rows = []
    for key, change in changes.items():
        old, new = change["old"], change["new"]
        move = ""
        if old and new and old["unit"] == new["unit"]:
            move = f"{Decimal(new['net']) - Decimal(old['net']):+f}"
        nets = [price and price["net"] for price in (old, new)]
        grosses = [price and price["gross"] for price in (old, new)]
        units = " to ".join(dict.fromkeys(price["unit"] for price in (old, new) if price))
        rows.append((key, *nets, move, *grosses, units))
    table(("Price", "Old net", "New net", "Change", "Old gross", "New gross", "Unit"), rows)
    if not rows:
        say("No price differs.")
