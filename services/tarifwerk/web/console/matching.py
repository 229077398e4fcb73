"""Matching the heads of an uploaded table to what its columns give. The fields are `head.0`, `head.1`, ..."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from tarifwerk.indices.cells.text import StoredNumber
from tarifwerk.user_tables import Notation, UserTable, head_key
from tarifwerk.web.console.forms import Form, one_of

_MOST_HEADS, _SAMPLE_ROWS = 100, 3
CONTRACT_HEADS = r"vertrag(s-?(nummer|nr\.?|konto))?|contract"


@dataclass(frozen=True)
class Column:
    head: str
    samples: list[str | Decimal]
    target: str  # empty: not used


def columns_of(
    table: UserTable, form: Form, proposed: Mapping[str, str], targets: Collection[str]
) -> list[Column]:
    """As the visitor has matched them, or else as proposed, by head in any case."""
    by_key = {head_key(head): target for head, target in proposed.items()}
    rows = [dict(table.cells(number)) for number in islice(table.rows, _SAMPLE_ROWS)]
    columns = []
    for at, head in enumerate(table.heads[:_MOST_HEADS]):
        target = form.text(f"head.{at}") if form.text("matched") else by_key.get(head_key(head), "")
        samples = [_sample(row[head]) for row in rows if head in row]
        columns.append(Column(head, samples, target if target in targets else ""))
    return columns


def _sample(cell: str) -> str | Decimal:
    """A workbook's fraction is printed in the reader's notation. A whole number may be a postcode."""
    return Decimal(cell) if isinstance(cell, StoredNumber) and "." in cell else cell[:40]


def guessed(heads: Collection[str], patterns: Mapping[str, str]) -> dict[str, str]:
    """The target whose name or pattern each head fits."""
    return {
        head: target
        for head in heads
        for target, pattern in patterns.items()
        if head_key(head) == target.casefold() or re.fullmatch(pattern, head_key(head))
    }


def notation_in(form: Form) -> Notation:
    return Notation(
        form.optional("decimal", one_of("comma", "point")),
        form.optional("dates", one_of("day-first", "month-first")),
        form.text("sheet") or None,
    )
