"""Finds the sentences that need a translation, in the code and in the templates."""

import ast
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tarifwerk.web.console.templating import environment

ROOT = Path(__file__).parents[2]
SERVICES = ROOT / "services/tarifwerk"
CONSOLE = SERVICES / "web/console"
ENGLISH_ONLY = (SERVICES / "cli", SERVICES / "web")


class Sentence(NamedTuple):
    text: str
    plural: str | None = None
    context: str | None = None

    @property
    def id(self):
        return (self.text, self.plural) if self.plural else self.text


@cache
def sentences():
    """Each with the first file that has it."""
    found = {}
    paths = sorted([*SERVICES.rglob("*.py"), *(ROOT / "tariffs").rglob("*.py")])
    trees = {path: ast.parse(path.read_text()) for path in paths}
    carriers = _carriers(trees.values())
    for path, tree in trees.items():
        if path.is_relative_to(CONSOLE) or not any(map(path.is_relative_to, ENGLISH_ONLY)):
            for text in _kinds(tree, carriers):
                found.setdefault(Sentence(text), path)
    for path in sorted(CONSOLE.rglob("*.html")):
        for sentence in _marked(path):
            found.setdefault(sentence, path)
    return found


def _carriers(trees):
    """The names of Message, Explained and all that inherits from them."""
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = {"Message", "Explained"}
    while heirs := {one.name for one in classes if names & set(map(ast.unparse, one.bases))} - names:
        names |= heirs
    return names


def _kinds(node, carriers, is_in_carrier=False):
    if isinstance(node, ast.ClassDef):
        is_in_carrier = node.name in carriers
    if isinstance(node, ast.Call) and node.args:
        called = ast.unparse(node.func)
        if called in carriers or (is_in_carrier and called in ("cls", "super().__init__")):
            yield from _literals(node.args[0])
    for child in ast.iter_child_nodes(node):
        yield from _kinds(child, carriers, is_in_carrier)


def _literals(node):
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and node.value else []


def _marked(path):
    for line, function, arguments in environment("en").extract_translations(path.read_text()):
        texts = [arguments] if isinstance(arguments, str) else list(arguments or [None])
        context = texts.pop(0) if "pgettext" in function else None
        assert texts[0], f"{path}:{line}: only a literal can be translated"
        yield Sentence(texts[0], texts[1] if function.startswith("n") else None, context)
