"""export."""

import sys
from datetime import date, datetime
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.options import KnownAt, Number, On, Tariff
from tarifwerk.cli.output import print_bytes, say
from tarifwerk.cli.show_and_diff import note_restating
from tarifwerk.exports import SUFFIXES, Document, SheetFormat, history_document, sheet_document
from tarifwerk.prices.lookup import chosen
from tarifwerk.prices.views import sheet_view
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter


def export(
    tariff: Tariff,
    on: On = None,
    number: Number = None,
    known_at: KnownAt = None,
    history: Annotated[bool, typer.Option("--history", help="Every version, as csv or xlsx.")] = False,
    format: Annotated[
        SheetFormat | None, typer.Option(case_sensitive=False, help="Default: by the suffix of --output.")
    ] = None,
    output: Annotated[
        str,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A file, a folder for the document's own name, or - for a pipe.",
        ),
    ] = ".",
) -> None:
    """Write a price sheet as PDF, CSV, xlsx or BO4E JSON, or a tariff's history."""
    format = _format(format, Path(output))
    if history and (on or known_at or number is not None):
        raise typer.BadParameter("--history has every version: leave out --on, --version and --known-at")
    document = _history(tariff, format) if history else _sheet(tariff, format, on, known_at, number)
    _deliver(document, output)


def _sheet(
    tariff: str, format: SheetFormat, on: date | None, known_at: datetime | None, number: int | None
) -> Document:
    with reading() as connection:
        version = chosen(connection, tariff, on, known_at, number)
        note_restating(sheet_view(connection, version, known_at))
        return sheet_document(connection, version, format)


def _history(tariff: str, format: SheetFormat) -> Document:
    if format != "csv" and format != "xlsx":
        raise typer.BadParameter(f"a history comes as csv or xlsx, not as {format}")
    with reading() as connection:
        return history_document(connection, tariff, format)


def _format(named: SheetFormat | None, output: Path) -> SheetFormat:
    implied = next((format for format, suffix in SUFFIXES.items() if suffix == output.suffix.lower()), None)
    if named and implied and named != implied:
        raise typer.BadParameter(f"--format {named} does not fit {output.name}: name it {SUFFIXES[named]}")
    if format := named or implied:
        return format
    raise typer.BadParameter(
        f"give --format {'|'.join(SUFFIXES)}, or an --output that ends in {', '.join(SUFFIXES.values())}"
    )


def _deliver(document: Document, output: str) -> None:
    if output == "-":
        if sys.stdout.isatty():
            raise Refused(
                "a document is not for the terminal: pipe it, or name a file with {output}",
                output=Parameter("output"),
            )
        return print_bytes(document.content)
    path = Path(output).expanduser()
    if path.is_dir() or output.endswith("/"):
        path.mkdir(parents=True, exist_ok=True)
        path /= document.filename
    path.write_bytes(document.content)
    return say(f"Wrote {path}.")
