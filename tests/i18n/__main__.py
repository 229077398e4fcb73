"""`make translations`: adds new sentences to the German catalogues, and drops those that are gone.

The console's go to `pages`, or to `quarter` if that is named. All others go to `messages`.
"""

import sys

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from tarifwerk.i18n.catalogues import CATALOGUES, catalogue_path, read_catalogue
from tests.i18n.sentences import CONSOLE, sentences


def home_of(sentence, path, name, catalogues):
    """A sentence stays in the first catalogue that has it."""
    for holder, catalogue in catalogues.items():
        if catalogue.get(sentence.id, sentence.context):
            return holder
    if not path.is_relative_to(CONSOLE):
        return "messages"
    return "quarter" if name == "quarter" else "pages"


def update(name):
    catalogues = {one: read_catalogue("de", one) for one in CATALOGUES}
    updated, lacking = Catalog("de", fuzzy=False), 0
    for sentence, path in sentences().items():
        if home_of(sentence, path, name, catalogues) != name:
            continue
        old = catalogues[name].get(sentence.id, sentence.context)
        entry = updated.add(
            sentence.id, old and old.string, locations=[(path.name, None)], context=sentence.context
        )
        entry.flags.clear()  # the test checks placeholders, of both styles
        lacking += not (all(entry.string) if sentence.plural else entry.string)
    with catalogue_path("de", name).open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, updated, width=0, omit_header=True, sort_output=True)
    print(f"{catalogue_path('de', name)}: {len(updated)} sentences, {lacking} to translate")


for name in sys.argv[1:] or reversed(CATALOGUES):
    update(name)
