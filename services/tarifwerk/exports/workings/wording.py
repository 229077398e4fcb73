"""What the workbook tells its reader."""

from collections.abc import Iterator

from tarifwerk.exports import german
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.workings.book import Book
from tarifwerk_tariffs.timeline.sheets import RULES

FIGURES = ("gerechnet", "veröffentlicht", "Differenz")
AGREES = "Alle gerechneten Preise stimmen mit den veröffentlichten überein."
DIFFERS = "Zahl der Abweichungen: "
HOW_TO_READ = (
    "Blau auf Gelb sind feste Werte, alle anderen Zahlen sind Formeln. "
    "Fehlen die Ergebnisse, aktivieren Sie die Bearbeitung."
)
NOTES = [
    (
        "Aufbau",
        "„Beobachtungen“ enthält die Werte der Datenreihen, wie sie bei der Veröffentlichung bekannt waren. "
        "„Indexwerte“ bildet daraus die Mittel und nennt die Konstanten, „Rechnung“ führt zu den Preisen. "
        "„Preise“ vergleicht sie mit den veröffentlichten. Blätter ohne Inhalt entfallen.",
    ),
    (
        "Wer rechnet",
        "Ihre Tabellenkalkulation. Die Datei enthält keine gespeicherten Ergebnisse und keine Makros. "
        "Ändern Sie eine Beobachtung, so ändert sich alles, was auf ihr beruht.",
    ),
    (
        "Frühere Preise",
        "Beruht ein Preis auf einem früheren oder auf dem eines anderen Tarifs, so wird auch dieser "
        "nachgerechnet. Ein Preis, für den eine Garantie gilt oder kein Anpassungstermin ist, bleibt stehen.",
    ),
    (
        "Was feststeht",
        "Welche Formel an welchem Tag gilt und welche Zeiträume sie liest, entscheidet die Mappe nicht neu, "
        "auch nicht nach einer Änderung. Das prüfen Sie anhand des Vertrags.",
    ),
    (
        "Halbe Cent",
        "Die veröffentlichten Preise sind mit exakten Brüchen gerechnet. Eine Tabellenkalkulation rechnet "
        "binär mit etwa 15 Stellen: Aus genau 1,005 kann 1,00499999999999 werden, und daraus 1,00 statt "
        "1,01. Deshalb rundet die Mappe zweimal, etwa RUNDEN(RUNDEN(x; 10); 2). Die Vorrundung auf 10 "
        "Nachkommastellen, bei Werten ab 1.000 auf entsprechend weniger, entfernt nur diesen Fehler.",
    ),
    (
        "Grenzfälle",
        "Für jede Rundung wurde beim Erstellen exakt geprüft, dass die Vorrundung das Ergebnis nicht ändert. "
        "Wo sie es täte oder die Stellen nicht reichen, entfällt sie, und die Spalte „Hinweis“ nennt unter "
        "„Unsicher“ den exakten Wert. Ein Wert genau auf der Hälfte heißt dort „Grenzfall“. Diese Hinweise "
        "gelten für die unveränderte Mappe.",
    ),
    (
        "Formeln",
        "Sie stehen mit den Namen des Tarifs und mit Dezimalpunkt da. base ist der Basispreis, previous der "
        "bisherige Preis, previous(X) der Indexwert darin, base(X) der Indexwert am Basistag und price(…) "
        "ein anderer Nettopreis desselben Preisblatts.",
    ),
]


def identity(edition: Edition) -> str:
    version = edition.version
    return (
        f"Tarif {version.tariff}, Version {version.version}, gültig ab {german.day(version.valid_from)}. "
        f"Hash: {version.hash}"
    )


def cautions(book: Book, edition: Edition) -> Iterator[str]:
    if later := edition.superseded_by:
        yield f"Diese Version gilt nicht mehr. An ihre Stelle trat Version {later.version}."
    if edition.is_provisional:
        yield "Die Preise sind vorläufig."
    if edition.sheet.rules != RULES:
        yield "Diese Version wurde nach früheren Rechenregeln veröffentlicht. Die Mappe folgt den heutigen."
    if book.doubts:
        yield (
            f"Werte, für die die Stellen einer Tabellenkalkulation vielleicht nicht reichen: {book.doubts}. "
            "Siehe „Unsicher“ in der Spalte „Hinweis“."
        )
