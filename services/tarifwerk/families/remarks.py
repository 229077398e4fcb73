"""What is worth a warning when a table meets a family's earlier files."""

from collections.abc import Sequence
from typing import Literal

from tarifwerk_tariffs.messages import Message, Parameter

Remark = Literal["new price", "goes on", "began earlier", "other base date", "ends guarantee", "ends waiver"]
MOST_NAMED = 5


def named(ids: Sequence[str]) -> object:
    if len(ids) <= MOST_NAMED:
        return ids
    return Message("{names} and {count} more", names=ids[:MOST_NAMED], count=len(ids) - MOST_NAMED)


def worded(remark: Remark, tariffs: object) -> Message:
    if remark == "new price":
        return Message(
            "these running contracts start again from a new printed price: {tariffs}", tariffs=tariffs
        )
    if remark == "other base date":
        return Message(
            "these get another base date than under the file before. "
            "To keep it, state its base_date: {tariffs}",
            tariffs=tariffs,
        )
    if remark == "ends guarantee":
        return Message(
            "a printed price changes these in spite of their guarantee. To keep theirs, "
            "set that price from a column: {tariffs}",
            tariffs=tariffs,
        )
    if remark == "ends waiver":
        return Message(
            "these now start on another day, which ends the waivers under their first file. "
            "Waive again what is to stay: {tariffs}",
            tariffs=tariffs,
        )
    if remark == "goes on":
        return Message(
            "these have ended by the table, but go on under an earlier file. "
            "Add that with this table and {correct}: {tariffs}",
            tariffs=tariffs,
            correct=Parameter("correct", "REASON"),
        )
    return Message(
        "these begin under an earlier file before the table's date. If that is wrong, "
        "add that file with this table and {correct}: {tariffs}",
        tariffs=tariffs,
        correct=Parameter("correct", "REASON"),
    )
