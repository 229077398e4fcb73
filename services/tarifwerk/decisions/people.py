"""Who stands behind a name. Four eyes are worth only as much as that."""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, select

from tarifwerk.decisions.four_eyes import person
from tarifwerk.ledger.tables import changes
from tarifwerk.ledger.tokens import Role, Token, invite, list_tokens
from tarifwerk_tariffs.errors import Refused


class NameWasUsed(Refused):
    """Only the same person should get it again."""


def invite_person(
    connection: Connection, name: str, roles: Collection[Role], by: str, *, same_person: bool = False
) -> str:
    """A name is free only once its token is revoked, which its holder notices."""
    namesakes = [token for token in list_tokens(connection) if person(token.name) == person(name)]
    if valid := [token.name for token in namesakes if not token.revoked_at]:
        raise Refused(
            "there is a token {name} already: revoke it first, or choose another name", name=valid[0]
        )
    actors = connection.scalars(select(changes.c.actor).distinct())
    if not same_person and (namesakes or person(name) in set(map(person, actors))):
        raise NameWasUsed(
            "the name {name} has been used before: confirm that it is the same person, or choose another",
            name=name,
        )
    return invite(connection, name, roles, by)


def token_behind(tokens: Sequence[Token], actor: str, at: str) -> Token | None:
    """The one that carried the actor's name at that time."""
    for token in tokens:
        if token.name == actor and token.created_at <= at <= (token.revoked_at or at):
            return token
    return None
