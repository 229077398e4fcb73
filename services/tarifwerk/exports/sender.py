"""Who sends the documents: set once, and printed on every Preisblatt, page and letter."""

import re
from base64 import b64encode
from dataclasses import dataclass

import orjson
from sqlalchemy import Connection

from tarifwerk.exports import german
from tarifwerk.ledger.stationery import read_part, replace_part
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter

MAX_LOGO_BYTES = 500_000  # every letter carries a copy
MAX_LINES = 4
MAX_LINE_LENGTH = 80

_LINKED_IMAGE = re.compile(rb"""href\s*=\s*["'](?!#|data:)""")


@dataclass(frozen=True)
class Sender:
    name: str
    address: tuple[str, ...] = ()
    contact: tuple[str, ...] = ()  # such as "Telefon 0123 456-0"
    legal: tuple[str, ...] = ()  # what a business letter must state: seat, register, management


@dataclass(frozen=True)
class Logo:
    content: bytes

    @property
    def media_type(self) -> str:
        if self.content.startswith(b"\x89PNG"):
            return "image/png"
        return "image/jpeg" if self.content.startswith(b"\xff\xd8") else "image/svg+xml"

    @property
    def is_svg(self) -> bool:
        return self.media_type == "image/svg+xml"

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.content).decode()}"


@dataclass(frozen=True)
class Letterhead:
    sender: Sender | None
    logo: Logo | None

    def for_template(self, supplier: str | None) -> dict[str, object]:
        """Until a sender is set, the tariff's supplier stands in."""
        sender = self.sender or Sender(german.one_line(supplier or ""))
        return {
            "name": sender.name,
            "address": sender.address,
            "contact": sender.contact,
            "legal": sender.legal,
            "imprint": (sender.name, *sender.address, *sender.contact) if self.sender else (),
            "has_logo": self.logo is not None,
        }


@dataclass(frozen=True)
class SenderView:
    sender: Sender | None
    logo: str | None  # its media type
    has_own_wording: bool


def letterhead(connection: Connection) -> Letterhead:
    details, logo = read_part(connection, "sender"), read_part(connection, "logo")
    sender = None
    if details:
        stored = orjson.loads(details)
        sender = Sender(stored.pop("name"), **{part: tuple(lines) for part, lines in stored.items()})
    return Letterhead(sender, Logo(logo) if logo else None)


def sender_view(connection: Connection) -> SenderView:
    head = letterhead(connection)
    has_own_wording = read_part(connection, "wording") is not None
    return SenderView(head.sender, head.logo.media_type if head.logo else None, has_own_wording)


def set_sender(connection: Connection, sender: Sender) -> SenderView:
    name = " ".join(_lines("name", (german.one_line(sender.name),)))
    address = _lines("address", sender.address)
    if not name or not address:
        raise Refused(
            "a sender needs {name} and {address}", name=Parameter("name"), address=Parameter("address")
        )
    tidied = Sender(name, address, _lines("contact", sender.contact), _lines("legal", sender.legal))
    replace_part(connection, "sender", orjson.dumps(tidied))
    return sender_view(connection)


def set_logo(connection: Connection, content: bytes | None) -> SenderView:
    """None removes it."""
    if content is not None:
        _check_logo(Logo(content))
    replace_part(connection, "logo", content)
    return sender_view(connection)


def _lines(field: str, typed: tuple[str, ...]) -> tuple[str, ...]:
    lines = tuple(filter(None, map(german.one_line, "\n".join(typed).splitlines())))
    if len(lines) > MAX_LINES:
        raise Refused("{field} has room for {most} lines", field=Parameter(field), most=MAX_LINES)
    if any(len(line) > MAX_LINE_LENGTH for line in lines):
        raise Refused(
            "a line of {field} has room for {most} characters", field=Parameter(field), most=MAX_LINE_LENGTH
        )
    return lines


def _check_logo(logo: Logo) -> None:
    from tarifwerk.exports.typesetting.pdf import can_show

    if len(logo.content) > MAX_LOGO_BYTES:
        raise Refused(
            "the logo is larger than {most} kB, and every letter carries a copy. Save it smaller",
            most=MAX_LOGO_BYTES // 1000,
        )
    if logo.is_svg and b"<svg" in logo.content and _LINKED_IMAGE.search(logo.content):
        raise Refused("the logo links to other files. Embed them, or save it as PNG")
    if (logo.is_svg and not _is_svg_text(logo.content)) or not can_show(logo):
        raise Refused("the logo cannot be read as PNG, JPEG or SVG. Save it as one of these")


def _is_svg_text(content: bytes) -> bool:
    return b"<svg" in content and content.decode(errors="ignore").encode() == content
