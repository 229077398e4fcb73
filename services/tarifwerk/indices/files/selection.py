"""Narrows a file's series to one by the user's texts, and says which texts do that for each."""

import re
import shlex
import unicodedata
from collections.abc import Sequence
from functools import reduce

from tarifwerk.indices.cells.text import quoted
from tarifwerk.indices.files.candidates import Candidate
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Lines, Message, Parameter

_MOST_LISTED = 40


class Selector:
    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._candidates = candidates
        self._filled = frozenset(at for at, candidate in enumerate(candidates) if not candidate.is_vacant)
        self._holders: dict[str, set[int]] = {}
        for at, candidate in enumerate(candidates):
            for label in (*candidate.labels, *candidate.units):
                self._holders.setdefault(_fold(label), set()).add(at)

    def pick(self, select: Sequence[str], file: str) -> tuple[Candidate, list[Message]]:
        """The one series, and a warning for each text that is the whole label of another."""
        # A series without values takes part, or its name would pick a neighbour: Sachsen-Anhalt for Sachsen.
        matching = self._narrow(set(map(_fold, select)))
        left = matching & self._filled
        if len(left) == 1:
            (at,) = left
            in_part = [text for text in select if at not in self._holders.get(_fold(text), {at})]
            return self._candidates[at], [
                Message("{text} matches this series only in part, and another one whole.", text=quoted(text))
                for text in in_part
            ]
        shown = sorted(left or self._filled)
        # A fault of the whole table is the answer, whichever series would be chosen.
        problems = {self._candidates[at].problem for at in shown}
        if len(problems) == 1 and (problem := problems.pop()):
            raise Refused.of(problem)
        asked = _options(select)
        if not select:
            cause = Message("the file holds {count} series. Choose one", count=len(left))
        elif left:
            cause = Message("{count} series match {asked}. Choose one", count=len(left), asked=asked)
        elif matching:
            cause = Message("no series with values matches {asked}. The file holds", asked=asked)
        else:
            cause = Message("no series matches {asked}. The file holds", asked=asked)
        raise Refused("{file}: {cause}:\n{choices}", file=file, cause=cause, choices=self._choices(shown))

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

    def _narrow(self, texts: set[str]) -> set[int]:
        """Those that match every text, and that no other beats by matching more of them whole."""
        left = set(range(len(self._candidates)))
        for text in texts:
            numbered = {at for at in left if text == f"#{at + 1}" and text not in self._holders}
            partial = (at for label, holders in self._holders.items() if text in label for at in holders)
            left = numbered or left.intersection(partial)
        labels = texts & self._holders.keys()
        whole = {at: frozenset(text for text in labels if at in self._holders[text]) for at in left}
        kinds = set(whole.values())
        best = {kind for kind in kinds if (kind or not labels) and not any(kind < other for other in kinds)}
        left = {at for at in left if whole[at] in best}
        # Whoever names a column, and none of the remarks beside it, means all its rows.
        joined = {at for at in left if self._candidates[at].reading.joins_rows and whole[at] == texts}
        is_one_table = all(self._candidates[at].reading.doubtful_heads for at in left & self._filled)
        return joined if texts and joined and is_one_table else left

    def _choices(self, shown: list[int]) -> Lines:
        lines = [self._line(at) for at in shown[:_MOST_LISTED]]
        if len(shown) > _MOST_LISTED:
            count = len(shown) - _MOST_LISTED
            lines.append(
                Message("and {count} more; {option} shows them all", count=count, option=Parameter("list"))
            )
        return Lines(Message("  {line}", line=line) for line in lines)

    def _line(self, at: int) -> Message:
        candidate, texts = self._candidates[at], self.texts_for(at)
        labels = [
            label for label in dict.fromkeys((*candidate.labels[:4], *candidate.units)) if label not in texts
        ]
        if not labels:
            return Message("{options}", options=_options(texts))
        return Message("{options}  ({labels})", options=_options(texts), labels=" | ".join(labels))


def _fold(text: str) -> str:
    """Ignores case, and the spaces in "2020 = 100" or "40 - 50"."""
    text = " ".join(unicodedata.normalize("NFC", text).casefold().replace("–", "-").split())
    return re.sub(r" ?([-=/]) ?", r"\1", text)


def _options(texts: Sequence[str]) -> object:
    """Side by side, as they are typed."""
    options: list[object] = [Parameter("select", shlex.quote(text)) for text in texts]
    return reduce(lambda left, right: Message("{left} {right}", left=left, right=right), options or [""])
