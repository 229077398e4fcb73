"""Recognises a file by its content and unpacks it into sheets."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from tarifwerk.indices.cells.text import tidy
from tarifwerk.indices.grids.csv_files import read_csv
from tarifwerk.indices.grids.limits import MAX_UNPACKED_BYTES, Budget, check_size
from tarifwerk.indices.grids.sheets import Sheet
from tarifwerk.indices.grids.workbooks import is_workbook, read_xls, read_zipped_workbook
from tarifwerk_tariffs.errors import Refused

_ZIP, _GZIP, _XLS, _PDF = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"%PDF"
# zipfile raises RuntimeError for a password and for an unknown compression.
_UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def read_sheets(content: bytes, name: str) -> list[Sheet]:
    check_size(len(content), name)
    if not content.strip():
        raise Refused("{file} is empty. Download or save it again.", file=name)
    budget = Budget(name)
    try:
        if content.startswith(_GZIP):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_UNPACKED_BYTES + 1)
            budget.unpack(len(content))
        return _read(content, name, budget, member="")
    except _UNPACKING_ERRORS as error:
        raise Refused(
            "{file} cannot be unpacked: it is cut off, damaged or protected by a password. "
            "Download or save it again.",
            file=name,
        ) from error


def _read(content: bytes, name: str, budget: Budget, member: str) -> list[Sheet]:
    if content.startswith(_XLS):
        return read_xls(content, name, budget)
    if content.startswith(_PDF):
        raise Refused("{file} is a PDF, not a table. Download the data as CSV or xlsx.", file=name)
    if not content.startswith(_ZIP):
        return [read_csv(content, name, member, budget)]
    archive = zipfile.ZipFile(io.BytesIO(content))
    for part in archive.infolist():
        budget.unpack(part.file_size)
        # Python unpacks the other methods without a bound.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Refused("{file} is packed by an unusual method. Unpack it first.", file=name)
    # The stated sizes are only claims until each part has been checked against them.
    if archive.testzip():
        raise zipfile.BadZipFile
    if is_workbook(archive):
        return read_zipped_workbook(archive, content, name, budget)
    if "[Content_Types].xml" in archive.namelist():
        raise Refused(
            "{file} is an Office file, but not an xlsx workbook. Save the table as xlsx or CSV.", file=name
        )
    if member:
        raise Refused("{file} is a zip inside a zip. Unpack it first.", file=name)
    return [
        sheet
        for part in archive.namelist()
        if _may_be_table(path := PurePosixPath(part)) and not part.endswith("/")
        for sheet in _read(archive.read(part), f"{name} ({tidy(path.name)})", budget, path.stem)
    ]


def _may_be_table(path: PurePosixPath) -> bool:
    return not path.name.startswith(".") and path.suffix.lower() not in {".pdf", ".html", ".xml", ".json"}
