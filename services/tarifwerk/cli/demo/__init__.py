"""demo."""

import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.output import say
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter

_MARKER = "ABOUT-THIS-DEMO.txt"
_ABOUT = "Made by `tarifwerk demo`, which replaces this folder. Series whose source says so are invented.\n"
_LOOK_AROUND = (
    "status",
    "history bocholt",
    "explain bocholt --on 2011-07-01",
    "quote bogenstrasse --on 2023-01-01 --kwh 15000 --kw 12",
    "preview --family example-heat",
)


def demo(
    folder: Annotated[Path, typer.Option(help="Its own folder. An earlier demo there is replaced.")] = Path(
        "tarifwerk-demo"
    ),
    console: Annotated[bool, typer.Option("--console", help="Then serve the console on its data.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, help="For --console.")] = 8000,
) -> None:
    """Run the real services on two published price sheets, and audit the result."""
    from tarifwerk.cli.demo.story import tell
    from tarifwerk.cli.run_and_serve import serve

    _clear(folder)
    # Invented values must never reach the user's own ledger or bus.
    for name in ("TARIFWERK_LEDGER_URL", "TARIFWERK_BUS_URL", "TARIFWERK_SOURCES"):
        os.environ.pop(name, None)
    os.environ["TARIFWERK_DATA"] = str(folder)
    tell(folder)
    command = "tarifwerk"
    if not shutil.which(command):
        command = os.path.relpath(Path(sys.executable).with_name(command))
    say("\nLook around:")
    for arguments in (*_LOOK_AROUND, "serve   # the console, at http://127.0.0.1:8000"):
        say(f"  {shlex.quote(command)} --data {shlex.quote(str(folder))} {arguments}")
    say(f"Then start a tariff of your own:\n  {shlex.quote(command)} init my-tariffs")
    if console:
        serve(port=port)


def _clear(folder: Path) -> None:
    if (folder / _MARKER).exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()):
        raise Refused(
            "{folder} holds files that are not the demo's: name another with {option}",
            folder=folder,
            option=Parameter("folder"),
        )
    (folder / _MARKER).write_text(_ABOUT, encoding="utf-8")
