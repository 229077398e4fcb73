"""tokens: list, create and revoke."""

from typing import Annotated

import typer

from tarifwerk.cli.output import Json, note, present, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.tokens import Role, create_token, list_tokens, revoke_token
from tarifwerk.wiring.environment import actor, reading, writing

app = typer.Typer(help="List, create or revoke tokens for the HTTP API and the console.")

Name = Annotated[str, typer.Argument(metavar="NAME", help="The ledger names it as the actor of its changes.")]


@app.command("list")
def list_all(json: Json = False) -> None:
    """List them, without their secrets."""
    with reading() as connection:
        tokens = list_tokens(connection)
    if json:
        print_json(tokens)
    elif tokens:
        rows = []
        for token in tokens:
            may = ", ".join(["read", *token.roles])
            revoked = token.revoked_at and local_time(token.revoked_at)
            rows.append((token.name, may, local_time(token.created_at), revoked, token.created_by))
        table(("Name", "May", "Created", "Revoked", "Made by"), rows)
    else:
        say("No token yet. `tarifwerk tokens create NAME` makes one.")


@app.command()
def create(
    name: Name,
    read_only: Annotated[bool, typer.Option("--read-only", help="It may change nothing.")] = False,
    roles: Annotated[
        list[Role] | None, typer.Option("--role", help="Limit it to this; repeat to combine. Default: all.")
    ] = None,
    json: Json = False,
) -> None:
    """Make a token and print it, this once."""
    with writing() as connection:
        secret = create_token(connection, name, can_write=not read_only, roles=roles or (), by=actor())
    if json:
        print_json({"name": name, "can_write": not read_only, "token": secret})
    else:
        say(secret)
        note("Keep it now: only its hash is stored.")


@app.command()
def revoke(name: Name, json: Json = False) -> None:
    """End a token at once. What it recorded stays."""
    with writing() as connection:
        revoke_token(connection, name, actor())
    present({"revoked": name}, f"Revoked the token {name}.", json)
