"""Addresses within the console, and the page that does what a message names as the next step."""

import re
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from tarifwerk_tariffs.messages import Message, Step

# Browsers read `//host` and `/\host` as another site, and drop tabs and line breaks first.
_OWN_PAGE = re.compile(r"/(?!/)[\w\-./?=&%+:~]*", re.ASCII)


class Destination(NamedTuple):
    words: Message
    path: str
    path_of_one: str | None = None  # where the step names a tariff or a series


_DESTINATIONS = {
    "add": Destination(Message("Add a tariff"), "/tariff-files/new"),
    "approve": Destination(Message("Go to the approvals"), "/approvals", "/approvals/{}"),
    "audit": Destination(Message("Go to the audit"), "/audit"),
    "dead-letters": Destination(Message("Go to the administration"), "/admin/upkeep"),
    "history": Destination(Message("See the versions"), "/tariffs", "/tariffs/{}/versions"),
    "import": Destination(Message("Upload an index file"), "/upload"),
    "ledger confirm-restore": Destination(Message("Go to the administration"), "/admin/upkeep"),
    "preview": Destination(Message("See the preview"), "/preview"),
    "release": Destination(Message("See the preview"), "/preview"),
    "sender": Destination(Message("Enter the sender's details"), "/admin/sender"),
    "series": Destination(Message("Go to the index series"), "/series"),
    "series set": Destination(Message("Type values"), "/values", "/values?series={}"),
    "sources": Destination(Message("Go to the index series"), "/series"),
    "status": Destination(Message("Go to the quarter"), "/"),
    "subscriptions": Destination(Message("Go to the receivers"), "/subscriptions"),
    "subscriptions deliveries": Destination(Message("Go to the receivers"), "/subscriptions"),
    "subscriptions enable": Destination(Message("Go to the receivers"), "/subscriptions"),
    "subscriptions rotate": Destination(Message("Go to the receivers"), "/subscriptions"),
    "tokens": Destination(Message("Go to the tokens"), "/admin/tokens"),
    "waive": Destination(Message("Go to the approvals"), "/approvals"),
}


def page_for(step: Step) -> tuple[Message, str] | None:
    """None for what the services do by themselves, or only an operator can."""
    found = _DESTINATIONS.get(step.command)
    if found is None:
        return None
    if found.path_of_one and step.arguments:
        return found.words, found.path_of_one.format(quote(str(step.arguments[0]), safe=""))
    return found.words, link(
        found.path, **{name: step.options.get(name) for name in ("family", "on", "series")}
    )


def link(path: str, **query: object) -> str:
    """Empty parameters are left out."""
    given = urlencode({name: value for name, value in query.items() if value})
    return f"{path}?{given}" if given else path


def own_page(address: str) -> str:
    """For a redirect to where a request says: another site becomes the first page."""
    return address if _OWN_PAGE.fullmatch(address) else "/"


def origin(url: str) -> str:
    """Without what may be a secret: many receivers put one into the path."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"
