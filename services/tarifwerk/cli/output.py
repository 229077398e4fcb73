"""Results go to standard output, messages to standard error."""

import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

from tarifwerk.as_json import as_json
from tarifwerk.terminal import to_stderr, write_line

Json = Annotated[bool, typer.Option("--json", help="Print JSON, with every decimal as a string.")]
WAITING = 3  # the exit status for "done, but something waits for data or a decision"

_NUMBER = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?( %)?|-?")


def say(text: str = "") -> None:
    write_line(sys.stdout, text)


def note(text: str) -> None:
    to_stderr(text)


def present(result: object, text: str, json: bool) -> None:
    """The result as JSON, or else the text."""
    if json:
        print_json(result)
    else:
        say(text)


def print_json(document: object) -> None:
    print_bytes(as_json(document, indented=True) + b"\n")


def print_bytes(content: bytes) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(content)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns of numbers align right, and empty columns are left out."""
    cells = [[" ".join(str("" if cell is None else cell).split()) for cell in row] for row in rows]
    columns = []
    for heading, column in zip(headings, zip(*cells, strict=True), strict=bool(cells)):
        if width := max(map(len, column)):
            align = str.rjust if all(map(_NUMBER.fullmatch, column)) else str.ljust
            columns.append([align(cell, max(width, len(heading))) for cell in (heading, *column)])
    for line in zip(*columns, strict=True):
        say("  ".join(line).rstrip())


def listed(remarks: Iterable[object], separator: str) -> str:
    """Leaves out the remarks that are empty or false."""
    return separator.join(str(remark) for remark in remarks if remark)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def new_values(periods: Collection[str]) -> str:
    """Such as "3 new values (2011-04 to 2011-06)"."""
    text = counted(len(periods), "new value")
    if len(periods) > 1:
        return f"{text} ({min(periods)} to {max(periods)})"
    return f"{text} ({min(periods)})" if periods else text


@contextmanager
def progress(description: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of the count done and the total. It shows a bar only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
