"""The `tarifwerk` command. It imports only the module of the subcommand that is called."""

import atexit
import gc
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from tarifwerk.cli.output import note
from tarifwerk.errors import Unavailable
from tarifwerk_tariffs.errors import Refused

# Under its heading in the help: each command, and where it is in this package.
COMMANDS = {
    "Start": {"demo": "demo:demo", "init": "authoring:init"},
    "Tariffs": {
        "check": "authoring:check",
        "schema": "authoring:schema",
        "add": "definitions:add",
        "withdraw": "definitions:withdraw",
    },
    "Index data": {
        "import": "importing:import_file",
        "series": "index_values:app",
        "fetch": "sources:fetch",
        "sources": "sources:app",
    },
    "Repricing": {
        "run": "run_and_serve:run",
        "serve": "run_and_serve:serve",
        "status": "status:status",
        "preview": "preview:preview",
        "approve": "decisions:approve",
        "reject": "decisions:reject",
        "waive": "waivers:waive",
        "release": "releases:release",
    },
    "Prices": {
        "show": "show_and_diff:show",
        "diff": "show_and_diff:diff",
        "history": "history:history",
        "explain": "explain_and_quote:explain",
        "quote": "explain_and_quote:quote",
        "cost": "cost:cost",
        "simulate": "simulate:simulate",
    },
    "Documents": {
        "export": "exporting:export",
        "letters": "letters:letters",
        "sender": "sender:app",
    },
    "Events and audit": {"events": "events:events", "replay": "events:replay", "audit": "audit:app"},
    "Operations": {
        "digest": "digest:digest",
        "tokens": "tokens:app",
        "policy": "policy:app",
        "subscriptions": "subscriptions:app",
        "dead-letters": "dead_letters:app",
        "bus": "bus:app",
        "ledger": "ledger:app",
    },
}
_GLOBAL_OPTIONS = ("--data", "--by")


class _DefaultFirst(TyperGroup):
    """A group whose first command needs no name: `series hel` means `series show hel`."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        is_named = args and (args[0] in self.commands or args[0] in ctx.help_option_names)
        return super().parse_args(ctx, args if is_named else [next(iter(self.commands)), *args])


class _OnDemand(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return [name for section in COMMANDS.values() for name in section]

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        heading = next((heading for heading in COMMANDS if cmd_name in COMMANDS[heading]), None)
        if heading is None:
            self.commands = dict.fromkeys(self.list_commands(ctx), self)  # for "did you mean"
            return None
        module, attribute = COMMANDS[heading][cmd_name].split(":")
        target, holder = getattr(import_module(f"tarifwerk.cli.{module}"), attribute), typer.Typer()
        if isinstance(target, typer.Typer):
            holder.add_typer(target, name=cmd_name, cls=_DefaultFirst, rich_help_panel=heading)
        else:
            holder.command(cmd_name, rich_help_panel=heading)(target)
        return typer.main.get_group(holder).commands[cmd_name]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """The global options may stand after the command too."""
        first, rest, words = [], [], iter(args)
        for word in words:
            if word == "--":
                rest += [word, *words]
            elif word.partition("=")[0] in _GLOBAL_OPTIONS:
                first += [word] if "=" in word else [word, next(words, "")]
            else:
                rest.append(word)
        return super().parse_args(ctx, first + rest)


app = typer.Typer(
    cls=_OnDemand,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
    epilog="Exit status: 0 done, 1 refused or failed, 2 wrong usage, 3 waiting for data or a decision.",
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"tarifwerk {version('tarifwerk')}")
        raise typer.Exit


@app.callback()
def tarifwerk(
    data: Annotated[
        Path | None, typer.Option(help="The data folder. Default: TARIFWERK_DATA, else ./tarifwerk-data.")
    ] = None,
    by: Annotated[
        str | None, typer.Option(help="Your name for the ledger. Default: TARIFWERK_ACTOR, else your login.")
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Reprices gas and district-heat tariffs from their index clauses, and proves every cent."""
    for name, value in (("TARIFWERK_DATA", data), ("TARIFWERK_ACTOR", by)):
        if value is not None:
            os.environ[name] = str(value)


def main(arguments: list[str] | None = None) -> None:
    # Sheets are many short-lived objects: rare collections save an eighth, and full ones keep memory flat.
    gc.set_threshold(100_000, 1, 1)
    atexit.register(gc.freeze)  # or Python would search all that is loaded for garbage as it ends
    try:
        app(arguments, prog_name="tarifwerk")
    except (Refused, Unavailable) as error:
        note(str(error))
        sys.exit(1)
    except OSError as error:
        note(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(1)
