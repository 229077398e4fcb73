"""What people decide about a sheet: approve it, reject it, waive part of an increase, or release it early."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from tarifwerk_tariffs.format.compiled import CompiledDefinition

Verdict = Literal["approved", "rejected"]


@dataclass(frozen=True)
class Decision:
    valid_from: date
    kind: Literal[Verdict, "waived", "lifted", "released"]  # a release covers earlier dates too
    figures: str = ""  # the fingerprint of the sheet that a verdict is about
    # A waiver's net prices by key. None lifts the waiver on one price, and `lifted` without keys all.
    charged: Mapping[str, str | None] = field(default_factory=dict)
    # It gives the keys and figures their meaning. None stands for the one that makes the sheet.
    decided_under: CompiledDefinition | None = None
