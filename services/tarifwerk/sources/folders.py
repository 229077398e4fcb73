"""A watched folder. Its files are only read, never moved or changed."""

import asyncio
import re
import time
from contextlib import suppress
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from tarifwerk.indices.files import MAX_FILE_BYTES, ReadOptions
from tarifwerk.ledger.changes import storable
from tarifwerk.sources.model import FolderSource
from tarifwerk.sources.offers import Delivery, Offer, read_offer
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Count, Message

MAX_FILES = 2000
_OPEN_LINE_SECONDS = 60
_PACKED = (b"PK", b"\x1f\x8b", b"\xd0\xcf")  # one of these that is cut off cannot be read at all
# Hidden files, Office's lock files, backups, unfinished downloads, and what Windows leaves behind.
_PASSED_OVER = re.compile(
    r"[.~].*|.*(~|\.(tmp|bak|part|partial|filepart|crdownload|download))|thumbs\.db|desktop\.ini"
)


class _File(NamedTuple):
    """Sorts by age."""

    modified_ns: int
    path: Path
    size: int
    touched_ns: int  # moves even when a copy keeps the size and the date

    @property
    def age(self) -> float:
        """In seconds. A file server's clock may be ahead of ours."""
        return abs(time.time() - self.modified_ns / 1e9)


async def read_folder(source: FolderSource, base: Path, options: ReadOptions) -> Delivery:
    """`base` is where a relative folder starts."""
    folder, settle = base / source.path, source.settle.total_seconds()
    files = await asyncio.to_thread(_files, folder, source.files)
    await asyncio.sleep(max([0, *(settle - file.age for file in files)]))
    return await asyncio.to_thread(_read, folder, source, set(files), options)


def _files(folder: Path, pattern: str) -> list[_File]:
    """The newest first."""
    files = []
    try:
        for path in folder.iterdir():
            name = _as_text(path.name).lower()
            if fnmatchcase(name, pattern.lower()) and not _PASSED_OVER.fullmatch(name) and path.is_file():
                with suppress(FileNotFoundError):
                    files.append(_file(path))
            if len(files) > MAX_FILES:
                raise Refused(
                    "{folder} holds more than the limit of {limit} files. Move old ones away.",
                    folder=storable(_as_text(str(folder))),
                    limit=Count(MAX_FILES),
                )
    except OSError as error:
        raise Refused(
            "the folder {folder} cannot be read: {cause}. Check its path.",
            folder=storable(_as_text(str(folder))),
            cause=error.strerror,
        ) from None
    return sorted(files, reverse=True)


def _as_text(name: str) -> str:
    """Under an ASCII locale, Python hands over an umlaut as escaped bytes."""
    return name.encode(errors="surrogateescape").decode(errors="surrogateescape")


def _file(path: Path) -> _File:
    found = path.stat()
    return _File(found.st_mtime_ns, path, found.st_size, found.st_ctime_ns)


def _read(folder: Path, source: FolderSource, seen_before: set[_File], options: ReadOptions) -> Delivery:
    delivery = Delivery()
    for file in _files(folder, source.files):
        name = storable(_as_text(file.path.name))
        try:
            if file not in seen_before or (file.age < _OPEN_LINE_SECONDS and _ends_within_a_line(file)):
                raise _Unfinished
            offer = _offer(file, name, source.select, options)
        except (_Unfinished, FileNotFoundError):
            delivery.unfinished.append(name)
        except OSError as error:
            delivery.problems.append(
                Message(
                    "{name} cannot be read: {cause}. Check its permissions.", name=name, cause=error.strerror
                )
            )
        except Refused as problem:
            delivery.problems.append(problem.message)
        else:
            is_after_a_gap = bool(delivery.problems or delivery.unfinished)
            delivery.offers.append(replace(offer, may_be_outdated=is_after_a_gap))
    return delivery


class _Unfinished(Exception):
    pass


def _ends_within_a_line(file: _File) -> bool:
    """A copy that stalls there leaves 65.8 of 65.85, which reads well."""
    content = _content(file)
    is_text = len(content) <= MAX_FILE_BYTES and not content.startswith(_PACKED)
    return is_text and not content.rstrip(b"\0").endswith((b"\n", b"\r"))


@lru_cache(maxsize=MAX_FILES)
def _offer(file: _File, name: str, select: tuple[str, ...], options: ReadOptions) -> Offer:
    return read_offer(_content(file), name, select, options)


def _content(file: _File) -> bytes:
    with file.path.open("rb") as opened:
        content = opened.read(MAX_FILE_BYTES + 1)
    if _file(file.path) != file:
        raise _Unfinished
    return content
