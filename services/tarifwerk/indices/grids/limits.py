"""How much a file may hold."""

from dataclasses import dataclass

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Count

_MB = 1024 * 1024
MAX_FILE_BYTES = 20 * _MB
MAX_UNPACKED_BYTES = 50 * _MB
MAX_PARTS = 2_000
MAX_ROWS = 500_000
MAX_CELLS = 3_000_000


def check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise Refused(
            "{file} is larger than the limit of {limit} MB. Keep only what you need.",
            file=name,
            limit=MAX_FILE_BYTES // _MB,
        )


@dataclass
class Budget:
    """What one file has used so far, over all its parts and sheets."""

    file: str
    size: int = 0
    parts: int = 0
    characters: int = 0
    rows: int = 0
    cells: int = 0

    def unpack(self, size: int) -> None:
        self.size += size
        self.parts += 1
        if self.size > MAX_UNPACKED_BYTES or self.parts > MAX_PARTS:
            raise Refused(
                "{file} unpacks to more than the limit of {limit} MB in {parts} parts. "
                "Keep only what you need.",
                file=self.file,
                limit=MAX_UNPACKED_BYTES // _MB,
                parts=Count(MAX_PARTS),
            )

    def spell(self, characters: int) -> None:
        """A workbook stores a text once, however many cells show it."""
        self.characters += characters
        if self.characters > MAX_UNPACKED_BYTES:
            raise Refused(
                "{file} holds more than the limit of {limit} MB of text. Keep only what you need.",
                file=self.file,
                limit=MAX_UNPACKED_BYTES // _MB,
            )

    def fill(self, cells: int, rows: int = 0) -> None:
        self.cells += cells
        self.rows += rows
        if self.cells > MAX_CELLS or self.rows > MAX_ROWS:
            raise Refused(
                "{file} spans more than the limit of {cells} cells or {rows} rows, empty ones included. "
                "Keep only what you need, and delete stray cells far from the table.",
                file=self.file,
                cells=Count(MAX_CELLS),
                rows=Count(MAX_ROWS),
            )
