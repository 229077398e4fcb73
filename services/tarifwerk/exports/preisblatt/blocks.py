"""What the template can set. Every string in a block is plain text, never markup."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, Literal, NamedTuple

from tarifwerk.exports.german import one_line

Block = dict[str, Any]
Kind = Literal["section", "subsection", "lead", "paragraph", "formula", "notice", "warning"]


class Noted(NamedTuple):
    """A cell with a second line in small print."""

    text: str
    note: str = ""


class Column(NamedTuple):
    heading: str
    unit: str = ""
    kind: Literal["text", "short", "figure"] = "figure"
    group: str = ""  # a heading above this column and its neighbours of the same group


def text(kind: Kind, *sentences: str) -> Block:
    """A `lead` stays on the page of what follows it."""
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


def _cell(cell: str | Noted) -> dict[str, str]:
    noted = Noted(cell) if isinstance(cell, str) else cell
    return {"text": one_line(noted.text), "note": one_line(noted.note)}
