"""Arguments that several commands share. A value that cannot be read is wrong usage."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any

import typer

from tarifwerk.clock import read_moment
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_date, read_typed_quantity


def parsed(read: Callable[[str], object], metavar: str, *names: str, help: str) -> Any:
    def parse(typed: str) -> object:
        try:
            return read(typed)
        except Refused as problem:
            raise typer.BadParameter(str(problem)) from None

    return typer.Option(*names, parser=parse, metavar=metavar, help=help)


def day(*names: str, help: str) -> Any:
    return parsed(read_date, "DATE", *names, help=help)


Tariff = Annotated[str, typer.Argument(metavar="TARIFF", help="The tariff's id.")]
Tariffs = Annotated[list[str] | None, typer.Argument(metavar="[TARIFF]...", help="Default: all.")]
Family = Annotated[str | None, typer.Option(metavar="ID", help="Only the tariffs of this family.")]
ContractsOf = Annotated[
    str | None, typer.Option("--family", metavar="ID", help="The table names this family's contract numbers.")
]
Assume = Annotated[
    list[str] | None,
    typer.Option(
        metavar="SERIES[:PERIOD]=VALUE", help="A value for one period, or for all after the series' last."
    ),
]
On = Annotated[date | None, day(help="The day. Default: today.")]
KnownAt = Annotated[
    datetime | None, parsed(read_moment, "TIME", help="Answer as the ledger stood at this time.")
]
Number = Annotated[int | None, typer.Option("--version", help="This version, instead of the one for --on.")]
Correct = Annotated[str | None, typer.Option(metavar="REASON", help="Replace what is recorded, and say why.")]
Reason = Annotated[str, typer.Option(help="Why. It goes into the ledger.")]
Kwh = Annotated[Decimal | None, parsed(read_typed_quantity, "N", help="Consumption a year.")]
Kw = Annotated[Decimal | None, parsed(read_typed_quantity, "N", help="Capacity.")]
M2 = Annotated[Decimal | None, parsed(read_typed_quantity, "N", "--m2", help="Heated area in m².")]
M3 = Annotated[Decimal | None, parsed(read_typed_quantity, "N", "--m3", help="Hot water in m³.")]
Lh = Annotated[Decimal | None, parsed(read_typed_quantity, "N", "--lh", help="Flow in l/h.")]
Options = Annotated[
    list[str] | None, typer.Option("--option", metavar="NAME=VALUE", help="An option of the customer.")
]
