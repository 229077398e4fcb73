"""An uploaded file between the steps of its import.

It travels in the form, so that any web process can take the next step and nothing is left behind.
"""

import base64
import hashlib
import zlib
from dataclasses import dataclass

from tarifwerk.indices.files import FileSeries
from tarifwerk.indices.recording import Import, plan_import
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import Connection
from tarifwerk.ledger.observations import read_series
from tarifwerk.web.console.bindings import code_of
from tarifwerk.web.console.effects import Effects, effects_of
from tarifwerk.web.console.visits import Visit
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.series import Series

MAX_MEGABYTES = 15  # as base64, it must fit the server's limit for a request
_MAX_BYTES = MAX_MEGABYTES * 2**20


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes

    def __post_init__(self) -> None:
        if len(self.content) > _MAX_BYTES:
            raise Refused(
                "the file is larger than the console's limit of {limit} MB: keep only the series you need",
                limit=MAX_MEGABYTES,
            )

    @classmethod
    def of(cls, visit: Visit, field: str = "file") -> "Upload":
        """Just chosen, or carried on by the macro `carried` from an earlier step."""
        chosen = visit.files.get(field)
        if chosen and chosen.filename:
            chosen.file.seek(0)
            upload = cls(storable(chosen.filename[-200:]), chosen.file.read())
            visit.form.values |= {field: upload.packed, f"{field}.name": upload.name}
            return upload
        name = visit.form.text(f"{field}.name")[-200:]
        return visit.form.required(field, lambda packed: cls.unpacked(name, packed), Message("choose a file"))

    @classmethod
    def unpacked(cls, name: str, packed: str) -> "Upload":
        unpacker = zlib.decompressobj()
        try:
            content = unpacker.decompress(base64.urlsafe_b64decode(packed), _MAX_BYTES + 1)
        except (ValueError, zlib.error):
            content = b""
        if not unpacker.eof:
            raise Refused("the file was lost on the way: choose it again")
        return cls(name, content)

    @property
    def packed(self) -> str:
        return base64.urlsafe_b64encode(zlib.compress(self.content)).decode()

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


@dataclass(frozen=True)
class Offer:
    """One series of the file, as it is to be recorded."""

    upload: Upload
    series: str
    incoming: FileSeries
    unit: str | None
    corrects: bool

    def plan(self, connection: Connection) -> tuple[Import, Series]:
        return plan_import(connection, self.series, self.incoming, self.unit, correct=self.corrects)

    def code(self, connection: Connection) -> str:
        return code_of(connection, (self.upload.name, self.upload.sha256, self.plan(connection)[0]))


@dataclass(frozen=True)
class Preview:
    plan: Import
    records: bool  # a value, or the unit of a series that had none
    code: str
    effects: Effects


def preview(connection: Connection, offer: Offer) -> Preview:
    plan, after = offer.plan(connection)
    records = after != read_series(connection, offer.series)
    return Preview(plan, records, offer.code(connection), effects_of(connection, [after]))
