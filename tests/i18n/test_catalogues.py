import re
from string import Formatter

import pytest

from tarifwerk.i18n.catalogues import CATALOGUES, read_catalogue
from tests.i18n.sentences import CONSOLE, sentences


def placeholders(text):
    in_braces = {field[1] for field in Formatter().parse(text) if field[1] is not None}
    return in_braces | set(re.findall(r"%\(\w+\)s|%%|</?[a-z]+", text))


def pairs(entry):
    return zip(entry.id, entry.string, strict=True) if entry.pluralizable else [(entry.id, entry.string)]


def entries():
    return [entry for name in CATALOGUES for entry in read_catalogue("de", name) if entry.id]


@pytest.mark.slow
@pytest.mark.parametrize("in_console", [True, False], ids=["console", "messages"])
def test_every_sentence_has_a_german_translation(in_console):
    translated = {(one.id, one.context) for one in entries() if all(german for _, german in pairs(one))}
    missing = [
        f"{path.name}: {sentence.text}"
        for sentence, path in sentences().items()
        if path.is_relative_to(CONSOLE) == in_console and (sentence.id, sentence.context) not in translated
    ]
    assert not missing, "run `make translations`, and fill in the gaps"


def test_a_translation_has_the_placeholders_of_its_sentence():
    differing = [
        (english, german)
        for entry in entries()
        for english, german in pairs(entry)
        if german and placeholders(english) != placeholders(german)
    ]
    assert not differing


def test_no_sentence_names_a_command_as_a_page_could_not_link_it():
    assert not [entry.id for entry in entries() if "`tarifwerk " in str(entry.id)]
