"""sender: show, set, logo and wording."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.output import Json, print_bytes, print_json, say
from tarifwerk.exports.letters import wording as letters
from tarifwerk.exports.sender import MAX_LOGO_BYTES, Sender, SenderView, sender_view, set_logo, set_sender
from tarifwerk.wiring.environment import reading, writing

app = typer.Typer(help="Show or set who sends the documents, the logo and the letters' wording.")

Lines = list[str] | None


@app.command()
def show(json: Json = False) -> None:
    """Show what is set."""
    with reading() as connection:
        _present(sender_view(connection), json)


@app.command("set")
def set_details(
    name: Annotated[str | None, typer.Option(help="The company's name.")] = None,
    address: Annotated[Lines, typer.Option(metavar="LINE", help="Once for each line.")] = None,
    contact: Annotated[Lines, typer.Option(metavar="LINE", help="Telephone, e-mail, website.")] = None,
    legal: Annotated[Lines, typer.Option(metavar="LINE", help="Seat, register, management.")] = None,
    json: Json = False,
) -> None:
    """Set the sender. What you leave out stays, and an empty text clears."""
    with writing() as connection:
        now = sender_view(connection).sender or Sender("")
        changed = replace(
            now,
            name=now.name if name is None else name,
            address=tuple(address or now.address),
            contact=tuple(contact or now.contact),
            legal=tuple(legal or now.legal),
        )
        view = set_sender(connection, changed)
    _present(view, json)


@app.command()
def logo(
    file: Annotated[Path | None, typer.Argument(help="A PNG, JPEG or SVG file.")] = None,
    remove: Annotated[bool, typer.Option("--remove", help="Print the name instead.")] = False,
    json: Json = False,
) -> None:
    """Set or remove the logo."""
    if (file is None) != remove:
        raise typer.BadParameter("give either FILE or --remove")
    content = _read(file, MAX_LOGO_BYTES) if file else None
    with writing() as connection:
        view = set_logo(connection, content)
    _present(view, json)


@app.command()
def wording(
    file: Annotated[Path | None, typer.Argument(help="A TOML file with your own texts.")] = None,
    built_in: Annotated[bool, typer.Option("--built-in", help="Print the built-in texts.")] = False,
    remove: Annotated[bool, typer.Option("--remove", help="Go back to the built-in texts.")] = False,
) -> None:
    """Print the letters' wording, or replace it."""
    if bool(file) + built_in + remove > 1:
        raise typer.BadParameter("give only one of FILE, --built-in and --remove")
    if built_in:
        print_bytes(letters.built_in_wording())
    elif file or remove:
        content = _read(file, letters.MAX_BYTES) if file else None
        with writing() as connection:
            letters.set_wording(connection, content)
        say("Letters now use your wording." if content else "Letters now use the built-in wording.")
    else:
        with reading() as connection:
            print_bytes(letters.wording_file(connection))


def _read(file: Path, most: int) -> bytes:
    with file.open("rb") as opened:
        return opened.read(most + 1)


def _present(view: SenderView, json: bool) -> None:
    if json:
        print_json(view)
        return
    if sender := view.sender:
        say("\n".join([sender.name, *sender.address, *sender.contact, *sender.legal]))
    else:
        say("No sender is set. Next: `tarifwerk sender set --name NAME --address LINE --address LINE`")
    say(f"\nLogo: {view.logo or 'none'}. Wording: {'your own' if view.has_own_wording else 'built-in'}.")
