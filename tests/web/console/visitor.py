"""A browser without a browser: it reads a page's text and sends its forms as they stand."""

import re
from html.parser import HTMLParser

from starlette.testclient import TestClient

from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.ledger.tokens import create_token
from tarifwerk.settings import Settings
from tarifwerk.web.console import create_console
from tests.web.serving import NO_BUS


class Page(HTMLParser):
    def __init__(self, visitor, response):
        super().__init__()
        self.visitor, self.response, self.html = visitor, response, response.text
        self.tags, self.fields, self._words, self._buttons, self._open = [], {}, [], {}, None
        self._form = self._action = self._select = None
        self.feed(self.html)
        self.text = " ".join("".join(self._words).replace("\u202f", " ").split())

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        self.tags.append((tag, attributes))
        self._open = (tag, attributes)
        self._words.append("" if tag in ("a", "b", "span", "code") else " ")
        if tag == "form":
            self._form, self._action = {}, attributes
        elif tag == "input" and (
            attributes.get("type") not in ("file", "radio", "checkbox") or "checked" in attributes
        ):
            self._set(attributes["name"], attributes.get("value", ""))
        elif tag == "select":
            self._select = attributes["name"]
        elif tag == "option" and "selected" in attributes:
            self._set(self._select, attributes["value"])

    def handle_endtag(self, tag):
        self._open = None

    def handle_data(self, data):
        self._words.append(data)
        tag, attributes = self._open or (None, None)
        if tag == "button":
            self._buttons.setdefault(data.strip(), (self._action, self._form, attributes))
        elif tag == "textarea":
            self._set(attributes["name"], data.removeprefix("\n"))

    def _set(self, name, value):
        self._form[name] = self.fields[name] = value

    def press(self, button, typed=None, status=200, *, by=None, **request):
        form, fields, attributes = self._buttons[button]
        pressed = {attributes["name"]: attributes["value"]} if "name" in attributes else {}
        action = attributes.get("formaction", form["action"]).partition("#")[0]
        return (by or self.visitor).send(action, fields | pressed | (typed or {}), status, **request)

    def values(self, tag, attribute):
        return [found[attribute] for name, found in self.tags if name == tag and attribute in found]

    @property
    def refusal(self):
        return " ".join(re.search(r'role="alert">(.*?)</p>', self.html, re.DOTALL)[1].split())


class Visitor:
    def __init__(self, ledger, open_reading=True):
        self.ledger, self.client = (
            ledger,
            TestClient(create_console(ledger, NO_BUS, open_reading=open_reading)),
        )
        self.waits = True  # for long work to end

    def open(self, path, status=200):
        return self._page(self.client.get(path), status)

    def send(self, path, fields, status=200, **request):
        return self._page(self.client.post(path, data=fields, **request), status)

    def sign_in(self, name="pricing", can_write=True, roles=()):
        with self.ledger.write() as connection:
            self.secret = create_token(connection, name, can_write, roles)
        self.open("/sign-in").press("Sign in", {"token": self.secret})
        return self

    def in_folder(self, data):
        """For the pages that need the services' settings."""
        self.client.app.state.supervisor = Supervisor(self.ledger, Settings(data=data))
        return self

    def upload(self, content, name="hel.csv", status=200):
        return self.open("/upload").press("Read the file", status=status, files={"file": (name, content)})

    def _page(self, response, status):
        while response.headers.get("refresh") == "1" and self.waits:
            response = self.client.get(response.url)
        assert response.status_code == status, response.text
        return Page(self, response)
