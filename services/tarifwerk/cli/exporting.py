"""export."""

import sys
from pathlib import Path
from typing import Annotated, get_args

import typer

from tarifwerk.cli.options import Family, KnownAt, Number, On
from tarifwerk.cli.output import WAITING, counted, note, print_bytes, progress, say
from tarifwerk.cli.show_and_diff import note_restating
from tarifwerk.exports import SUFFIXES, Document, HistoryFormat, SheetFormat, sheet_document
from tarifwerk.exports.bundles import Order, document_of, family_documents, into_folder
from tarifwerk.prices.lookup import chosen, day_meant
from tarifwerk.prices.views import sheet_view
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter


def export(
    tariff: Annotated[str | None, typer.Argument(metavar="TARIFF", help="Or give --family.")] = None,
    family: Family = None,
    on: On = None,
    number: Number = None,
    known_at: KnownAt = None,
    history: Annotated[bool, typer.Option("--history", help="Every version, as csv or xlsx.")] = False,
    draft: Annotated[
        bool, typer.Option("--draft", help='Also what is only previewed or held, marked "Entwurf".')
    ] = False,
    first_page: Annotated[bool, typer.Option("--first-page", help="The prices without the annex.")] = False,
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
    """Write a price sheet as PDF, web page, spreadsheet, workings or BO4E JSON, or a tariff's history."""
    order = Order(_format(format, Path(output)), on, known_at, history, draft, first_page)
    _check(order, number)
    if tariff and not family:
        document = _document(tariff, order, number)
        _deliver(document, output)
        for warning in document.warnings:
            note(str(warning))
    elif family and not tariff:
        if number is not None or output == "-" or Path(output).suffix.lower() in SUFFIXES.values():
            raise typer.BadParameter("--family takes no --version, and its --output is a folder")
        _export_family(family, order, Path(output).expanduser())
    else:
        raise typer.BadParameter("give either TARIFF or --family")


def _check(order: Order, number: int | None) -> None:
    if order.history and (order.on or order.known_at or number is not None):
        raise typer.BadParameter("--history has every version: leave out --on, --version and --known-at")
    if order.history and order.format not in get_args(HistoryFormat):
        raise typer.BadParameter(f"a history comes as csv or xlsx, not as {order.format}")
    if order.draft and (order.known_at or number is not None):
        raise typer.BadParameter("--draft has the newest figures: leave out --version and --known-at")
    if (order.draft or order.first_page) and order.format not in ("pdf", "html"):
        raise typer.BadParameter("--draft and --first-page are for pdf and html")


def _document(tariff: str, order: Order, number: int | None) -> Document:
    with reading() as connection:
        if order.history or order.draft:
            return document_of(connection, tariff, order)
        version = chosen(connection, tariff, order.on, order.known_at, number)
        note_restating(sheet_view(connection, version, order.known_at, day_meant(order.on, number)))
        return sheet_document(
            connection, version, order.format, known_at=order.known_at, first_page=order.first_page
        )


def _export_family(family: str, order: Order, folder: Path) -> None:
    with reading() as connection, into_folder(folder) as deliver, progress("Documents") as advance:
        bundle = family_documents(connection, family, order, deliver, advance)
    say(f"Wrote {counted(len(bundle.files), 'document')} to {folder}.")
    for warning in bundle.warnings:
        note(str(warning))
    for one in bundle.left_out:
        note(f"Left out: {one.reason}")
    if any(one.is_waiting for one in bundle.left_out):
        raise typer.Exit(WAITING)


def _format(named: SheetFormat | None, output: Path) -> SheetFormat:
    implied = next((format for format, suffix in SUFFIXES.items() if suffix == output.suffix.lower()), None)
    if named and implied and SUFFIXES[named] != SUFFIXES[implied]:
        raise typer.BadParameter(f"--format {named} does not fit {output.name}: name it {SUFFIXES[named]}")
    if format := named or implied:
        return format
    suffixes = ", ".join(dict.fromkeys(SUFFIXES.values()))
    raise typer.BadParameter(f"give --format {'|'.join(SUFFIXES)}, or an --output that ends in {suffixes}")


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
