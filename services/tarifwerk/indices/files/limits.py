"""How much a file may hold."""

from tarifwerk_tariffs.errors import Refused

_MB = 1024 * 1024
MAX_FILE_BYTES = 20 * _MB
MAX_UNPACKED_BYTES = 50 * _MB
MAX_PARTS = 2_000
MAX_CELLS = 3_000_000
MAX_TABLES_ACROSS = 100
MAX_DIGITS = 24

_MEND = "Keep only the series and years that you need."


def check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise Refused(f"{name} is larger than the limit of {MAX_FILE_BYTES // _MB} MB. {_MEND}")


def check_tables(count: int, name: str) -> None:
    if count > MAX_TABLES_ACROSS:
        raise Refused(f"{name} has more than the limit of {MAX_TABLES_ACROSS} tables side by side. {_MEND}")


class Budget:
    """What one file has used so far, over all its parts and sheets."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._bytes = self._parts = self._cells = self._characters = 0

    def unpack(self, size: int) -> None:
        self._bytes += size
        self._parts += 1
        if self._bytes > MAX_UNPACKED_BYTES or self._parts > MAX_PARTS:
            limit = f"{MAX_UNPACKED_BYTES // _MB} MB in {MAX_PARTS:,} parts"
            raise Refused(f"{self._name} unpacks to more than the limit of {limit}. {_MEND}")

    def spell(self, characters: int) -> None:
        """A workbook stores a text once, however many cells show it."""
        self._characters += characters
        if self._characters > MAX_UNPACKED_BYTES:
            raise Refused(
                f"{self._name} holds more than the limit of {MAX_UNPACKED_BYTES // _MB} MB of text. {_MEND}"
            )

    def fill(self, cells: int) -> None:
        self._cells += cells
        if self._cells > MAX_CELLS:
            raise Refused(
                f"{self._name} spans more than the limit of {MAX_CELLS:,} cells, empty ones included. "
                f"{_MEND} Delete stray cells far from the table."
            )
