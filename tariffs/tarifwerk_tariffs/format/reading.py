"""From the bytes of a tariff file to a valid definition, or to all that is wrong with it."""

import copy
import os
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.billing_validation import billing_problems
from tarifwerk_tariffs.format.columns import column_problems
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.fields import Typed
from tarifwerk_tariffs.format.formula_rules import formula_problems
from tarifwerk_tariffs.format.malformed import is_consequence, place_of, problem_of
from tarifwerk_tariffs.format.references import reference_problems
from tarifwerk_tariffs.format.validation import entry_problems
from tarifwerk_tariffs.format.yaml_text import Place, Problem, Unreadable, YamlText
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.encoding import decode

MAX_FILE_BYTES = 1_000_000
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-")  # how they begin
MAX_LISTED_PROBLEMS = 50

_READ_BY_COMPONENTS = ("options", "terms", "adjusts", "valid_from", "numbers")
_STAND_INS = {"format": "1", "id": "x", "name": "x", "kind": "gas", "valid_from": "1900-01-01"}


@dataclass(frozen=True)
class TariffFile:
    name: str
    text: str
    definition: Definition

    def locate(self, problems: Iterable[Problem]) -> list[Message]:
        """Messages as `file:line: place: message`."""
        problems = list(problems)
        return _located(self.name, YamlText(self.text), problems) if problems else []


def tariff_paths(paths: Iterable[Path]) -> list[Path]:
    """The files named, and for each folder the YAML files in and below it, each once."""
    found: dict[Path, Path] = {}
    for path in paths:
        files = sorted(_yaml_files(path)) if path.is_dir() else [path]
        if not files:
            raise Refused("{path}: this folder holds no .yaml or .yml file", path=path)
        for file in files:
            found.setdefault(file.absolute(), file)
    return list(found.values())


def _yaml_files(folder: Path) -> Iterable[Path]:
    """Hidden files and folders belong to editors and version control."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (Path(parent, n) for n in names if n.lower().endswith((".yaml", ".yml")) and n[0] != ".")


def load_tariff_file(path: Path) -> TariffFile:
    try:
        with path.open("rb") as file:
            return read_tariff_file(file.read(MAX_FILE_BYTES + 1), str(path))
    except OSError as error:
        raise Refused("{path}: {strerror}", path=path, strerror=error.strerror) from None


def read_tariff_file(content: bytes, name: str) -> TariffFile:
    if len(content) > MAX_FILE_BYTES:
        raise Refused("{file}: a tariff file has at most {most} bytes", file=name, most=f"{MAX_FILE_BYTES:,}")
    if content.startswith(_OFFICE_FILES):
        raise Refused(
            "{file} is a workbook or a document, not a tariff file. Choose the YAML file with the clause",
            file=name,
        )
    text = decode(content, name)
    try:
        document = YamlText(text)
    except Unreadable as error:
        raise _on_line(name, error.problem.line, error.problem.message) from None
    if not isinstance(document.data, dict):
        raise _on_line(
            name, 1, Message("this is no tariff file: it must begin with keys such as `format: 1`")
        )
    # An empty section is as good as none.
    definition, problems = _validate({key: value for key, value in document.data.items() if value != ""})
    if definition is None or problems or document.problems:
        raise Refused.of_all(_located(name, document, document.problems + problems))
    return TariffFile(name, text, definition)


def _validate(data: dict[str, Any]) -> tuple[Definition | None, list[Problem]]:
    context = Typed(german=data.get("numbers") == "german")
    try:
        definition = Definition.model_validate(data, context=context)
    except ValidationError as error:
        problems = _first(problem_of(details) for details in error.errors() if not is_consequence(details))
        if len(problems) > MAX_LISTED_PROBLEMS:
            return None, problems
        return None, problems + _problems_in_the_rest(data, context, [problem.place for problem in problems])
    problems = _first(formula_problems(definition))
    references = _first(_reference_problems(definition, [problem.place for problem in problems]))
    return definition, [
        *problems,
        *_first(entry_problems(definition)),
        *references,
        *_first(billing_problems(definition)),
        *_first(column_problems(definition)),
        *_repeated_dates(data, definition),
    ]


def _first(problems: Iterable[Problem]) -> list[Problem]:
    """One more than is listed. Finding a hint takes time, and a wrong file may need thousands."""
    return list(islice(problems, MAX_LISTED_PROBLEMS + 1))


def _reference_problems(definition: Definition, damaged: list[Place]) -> Iterable[Problem]:
    """Only those that do not merely follow from the damage."""
    entries = {place[:2] for place in damaged}
    if len(damaged) > MAX_LISTED_PROBLEMS or any(place[0] in _READ_BY_COMPONENTS for place in damaged):
        return
    sound = [name for name in definition.components if ("components", name) not in entries]
    for problem in reference_problems(definition, sound):
        if problem.place[:2] not in entries and not (damaged and problem.place[-1] == "contained_in"):
            yield problem


def _repeated_dates(data: dict[str, Any], definition: Definition) -> Iterable[Problem]:
    for name, spec in definition.inputs.items():
        if len(data["inputs"][name].get("given", ())) > len(spec.given):
            yield Problem(
                ("inputs", name, "given"), Message("one date stands twice, in two spellings: keep one")
            )


def _problems_in_the_rest(data: dict[str, Any], context: Typed, damaged: list[Place]) -> list[Problem]:
    """Check what remains without the malformed values, so that one run lists all it can."""
    rest = copy.deepcopy(data)
    declared = [
        n for key in ("inputs", "constants", "terms") if isinstance(data.get(key), dict) for n in data[key]
    ]
    for _ in range(5):
        try:
            definition = Definition.model_validate(_STAND_INS | rest, context=context)
        except ValidationError as error:
            for details in reversed(error.errors()):
                _remove(rest, details["loc"][:-1] if details["type"] == "missing" else place_of(details))
            continue
        entries = {place[:2] for place in damaged}
        sound = _first(problem for problem in entry_problems(definition) if problem.place[:2] not in entries)
        unread = [str(entry[1]) for entry in entries if entry[0] == "components" and entry[1:]]
        formulas = _first(formula_problems(definition, declared, unread))
        references = _reference_problems(definition, damaged + [problem.place for problem in formulas])
        return [*formulas, *sound, *_first(references)]
    return []


def _remove(data: Any, place: Place) -> None:
    try:
        for step in place[:-1]:
            data = data[step]
        del data[place[-1]]
    except (LookupError, TypeError):
        pass  # gone with its parent


def _located(name: str, document: YamlText, problems: Iterable[Problem]) -> list[Message]:
    found = {(p.line or document.line(p.place), _path(p.place), str(p.message)): p.message for p in problems}
    messages = [
        Message(
            "{file}:{line}: {place}: {problem}",
            file=name,
            line=line,
            place=place,
            problem=found[line, place, text],
        )
        for line, place, text in sorted(found)
    ]
    if len(messages) > MAX_LISTED_PROBLEMS:
        more = Message("{file}: and more; these are the first {most}", file=name, most=MAX_LISTED_PROBLEMS)
        messages[MAX_LISTED_PROBLEMS:] = [more]
    return messages


def _on_line(name: str, line: int | None, problem: Message) -> Refused:
    return Refused("{file}:{line}: {problem}", file=name, line=line, problem=problem)


def _path(place: Place) -> str:
    return ".".join(str(step + 1) if isinstance(step, int) else step[:60] for step in place)
