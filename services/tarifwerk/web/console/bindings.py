"""Binds a confirmation to what its page showed."""

import hashlib

from tarifwerk.as_json import as_json
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Connection
from tarifwerk.web.console.forms import Form
from tarifwerk_tariffs.errors import Refused


def code_of(connection: Connection, shown: object) -> str:
    """Names what would be recorded, and the ledger that its effect was worked out on."""
    return hashlib.sha256(as_json((shown, last_change(connection)))).hexdigest()


def refuse_unless_shown(posted: str, code: str) -> None:
    if posted != code:
        raise Refused("nothing was recorded, since things have changed: check this new preview")


def digest_of(*shown: object) -> str:
    """For the hidden field `seen` of a form that depends on only these things."""
    return hashlib.sha256(repr(shown).encode()).hexdigest()


def refuse_unless_seen(form: Form, *shown: object) -> None:
    if form.text("seen") != digest_of(*shown):
        raise Refused("nothing was saved, since things have changed meanwhile: check this page again")
