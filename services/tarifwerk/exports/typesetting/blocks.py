"""What the templates can set. Every string in a block is plain text, never markup."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Literal, NamedTuple

from tarifwerk.exports.german import one_line

# Set as subscripts. The word joiner tells them from a user's own brackets.
OLD = "\u2060(alt)"
BASE = "\u2060(0)"

Block = dict[str, Any]
Kind = Literal["annex", "section", "subsection", "lead", "paragraph", "small", "notice", "warning"]


@dataclass(frozen=True)
class Noted:
    """A cell with a second line in small print."""

    text: str
    note: str = ""


Cells = list[str | Noted]


class Column(NamedTuple):
    heading: str
    unit: str = ""
    kind: Literal["text", "short", "figure"] = "figure"
    group: str = ""  # a heading above this column and its neighbours of the same group


def text(kind: Kind, *sentences: str) -> Block:
    """A `lead` stays on the page of what follows it. An `annex` is a heading that starts a page."""
    return {"kind": kind, "text": one_line(" ".join(sentences))}


def table(columns: Sequence[Column], rows: Sequence[Sequence[str | Noted]], *, total: bool = False) -> Block:
    """`total`: the last row sums up the others."""
    return {
        "kind": "table",
        "columns": [_cell(Noted(column.heading, column.unit)) | {"kind": column.kind} for column in columns],
        "groups": [
            {"text": one_line(name), "span": len(list(members))}
            for name, members in groupby(column.group for column in columns)
        ],
        "rows": [[_cell(cell) for cell in row] for row in rows],
        "total": total,
    }


def formula(*lines: str) -> Block:
    return {"kind": "formula", "lines": list(map(one_line, lines))}


def without_empty(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if block.get("text") != ""]


def _cell(cell: str | Noted) -> dict[str, str]:
    noted = Noted(cell) if isinstance(cell, str) else cell
    return {"text": one_line(noted.text), "note": one_line(noted.note)}
