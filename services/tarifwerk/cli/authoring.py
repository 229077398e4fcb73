"""check, init and schema: writing tariff files. None of them touches a ledger."""

import shlex
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tarifwerk.cli.output import Json, counted, note, print_bytes, print_json, say
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused

if TYPE_CHECKING:
    from tarifwerk_tariffs.checking import Report


def check(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Tariff files, or folders of them.")],
    json: Json = False,
) -> None:
    """List the errors and warnings of tariff files, and recompute their worked examples."""
    from tarifwerk_tariffs.format.reading import tariff_paths

    reports = {}
    for path in tariff_paths(paths):
        report = reports[str(path)] = _report(path)
        for level, messages in (
            ("error", report.errors),
            ("warning", report.warnings),
            ("note", report.notes),
        ):
            for message in messages:
                note(f"{level}: {message}")
    if json:
        print_json([{"file": file, **vars(report)} for file, report in reports.items()])
    else:
        errors = counted(sum(len(report.errors) for report in reports.values()), "error")
        warnings = counted(sum(len(report.warnings) for report in reports.values()), "warning")
        figures = counted(sum(report.figures for report in reports.values()), "example figure")
        say(f"Checked {counted(len(reports), 'file')}: {errors}, {warnings}, {figures} confirmed.")
    if any(report.errors for report in reports.values()):
        raise typer.Exit(1)


def _report(path: Path) -> "Report":
    from tarifwerk_tariffs import checking
    from tarifwerk_tariffs.format.reading import load_tariff_file

    try:
        return checking.check(load_tariff_file(path))
    except Refused as problems:
        return checking.Report(problems.listed, [], [], 0)


def init(
    folder: Annotated[Path, typer.Argument(help="Where to put the file. It is created if need be.")] = Path(),
    name: Annotated[
        str, typer.Option("--from", metavar="NAME", help=f"One of {', '.join(catalogue.NAMES)}.")
    ] = "template",
    json: Json = False,
) -> None:
    """Start a tariff file from a commented template or a published sheet."""
    from tarifwerk_tariffs.format.schema import FILE_NAME, schema_text

    name = catalogue.full_name(name)
    text, path = catalogue.text(name), folder / f"{name}.yaml"
    if folder.exists() and not folder.is_dir():
        raise Refused("{folder} is a file: name a folder", folder=folder)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        _create(path, f"# yaml-language-server: $schema={FILE_NAME}\n{text}")
    except FileExistsError:
        raise Refused(
            "{path} exists and was left as it is: rename it, or name another folder", path=path
        ) from None
    with suppress(FileExistsError):
        _create(folder / FILE_NAME, schema_text())
    if json:
        print_json({"file": str(path), "schema": str(folder / FILE_NAME)})
        return
    say(f"Wrote {path}. Editors take their hints from {FILE_NAME} beside it.")
    say("Give it your own id and figures, then:")
    for command in ("check", "add"):
        say(f"  tarifwerk {command} {shlex.quote(str(path))}")
    say("  tarifwerk run --once")


def _create(path: Path, text: str) -> None:
    with path.open("x", encoding="utf-8") as file:
        file.write(text)


def schema() -> None:
    """Print the JSON Schema of tariff files, for editors."""
    from tarifwerk_tariffs.format.schema import schema_text

    print_bytes(schema_text().encode())
