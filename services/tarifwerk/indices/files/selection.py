"""Narrows a file's series to one with --select, and says which texts do that for each."""

import re
import shlex
import unicodedata
from collections.abc import Sequence

from tarifwerk.indices.files.tables import Candidate
from tarifwerk_tariffs.errors import Refused

_MOST_LISTED = 40


class Selector:
    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._candidates = candidates
        self._all = frozenset(range(len(candidates)))
        self._filled = frozenset(at for at in self._all if not candidates[at].is_vacant)
        self._holders: dict[str, set[int]] = {}
        for at, candidate in enumerate(candidates):
            for label in (*candidate.labels, *candidate.units):
                self._holders.setdefault(_fold(label), set()).add(at)

    def pick(self, select: Sequence[str], file: str) -> Candidate:
        # A series without values takes part, or its name would pick a neighbour: Sachsen-Anhalt for Sachsen.
        matching = self._narrow(select)
        left = matching & self._filled
        if len(left) == 1:
            return self._candidates[min(left)]
        asked = _flags(select)
        if not left:
            cause = f"no series {'with values ' if matching else ''}matches {asked}. The file holds"
        elif select:
            cause = f"{len(left)} series match {asked}. Choose one"
        else:
            cause = f"the file holds {len(left)} series. Choose one"
        shown = sorted(left or self._filled)
        lines = [self._line(at) for at in shown[:_MOST_LISTED]]
        if len(shown) > _MOST_LISTED:
            lines.append(f"and {len(shown) - _MOST_LISTED} more; --list shows them all")
        raise Refused(f"{file}: {cause}:\n  " + "\n  ".join(lines))

    def texts_for(self, at: int) -> list[str]:
        """Few labels that pick this series, or its number where labels cannot."""
        candidate, left = self._candidates[at], self._filled
        holders = {label: self._holders[_fold(label)] for label in (*candidate.labels, *candidate.units)}
        texts = []
        for label in sorted(holders, key=lambda label: len(holders[label])):
            if len(left) > 1 and not left <= holders[label]:
                left &= holders[label]
                texts.append(label)
        return texts if len(left) == 1 else [f"#{at + 1}"]

    def _narrow(self, select: Sequence[str]) -> frozenset[int]:
        left = self._all
        # Whole matches first, so that the order of the texts does not matter.
        for text in sorted(map(_fold, select), key=lambda text: text not in self._holders):
            if text in self._holders:
                whole = left & self._holders[text]
            else:
                whole = frozenset(at for at in left if text == f"#{at + 1}")
            partial = (at for label, holders in self._holders.items() if text in label for at in holders)
            left = whole or left.intersection(partial)
        return left

    def _line(self, at: int) -> str:
        candidate, texts = self._candidates[at], self.texts_for(at)
        labels = dict.fromkeys((*candidate.labels[:4], *candidate.units))
        rest = " | ".join(label for label in labels if label not in texts)
        return f"{_flags(texts)}  {f'({rest})' if rest else ''}".strip()


def _fold(text: str) -> str:
    """Ignores case, and the spaces in "2020 = 100" or "40 - 50"."""
    text = " ".join(unicodedata.normalize("NFC", text).casefold().replace("–", "-").split())
    return re.sub(r" ?([-=/]) ?", r"\1", text)


def _flags(texts: Sequence[str]) -> str:
    return " ".join(f"--select {shlex.quote(text)}" for text in texts)
