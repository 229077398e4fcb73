"""What a reader must know before the prices: that a sheet is a draft, provisional or replaced."""

from collections.abc import Iterator

from tarifwerk.exports import german
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.editions import recorded
from tarifwerk.exports.replacing import Ground, ground_for_replacing
from tarifwerk.exports.typesetting.blocks import Block, text

_REPLACES: dict[Ground, str] = {
    "final": "Diese endgültige Fassung ersetzt das vorläufige Preisblatt {}.",
    "waiver": "Diese Fassung ersetzt das Preisblatt {}: Wir berechnen weniger, als der Tarif vorsieht.",
    "lifted_waiver": "Diese Fassung ersetzt das Preisblatt {}: Der dort genannte Verzicht ändert sich.",
    "corrected_vat": "Diese Fassung ersetzt das Preisblatt {}, weil ein anderer Umsatzsteuersatz gilt.",
    "correction": "Diese berichtigte Fassung ersetzt das Preisblatt {}.",
}


def flag(dossier: Dossier) -> str:
    """For the head of every page, since pages travel alone."""
    if dossier.version is None:
        return "Entwurf"
    if dossier.superseded_by:
        return "Ersetzt" if dossier.superseded_by.content else "Zurückgenommen"
    return "Vorläufig" if dossier.terms.is_provisional else ""


def notices(dossier: Dossier) -> Iterator[Block]:
    if dossier.version is None:
        yield text("warning", "Entwurf: Diese Preise sind noch nicht veröffentlicht und können sich ändern.")
    if later := dossier.superseded_by:
        fate = f"durch das Preisblatt Nr.\xa0{later.version} ersetzt" if later.content else "zurückgenommen"
        yield text(
            "warning", f"Dieses Preisblatt gilt nicht mehr. Es wurde am {german.day(recorded(later))} {fate}."
        )
    if dossier.terms.is_provisional:
        yield text(
            "notice", "Dieses Preisblatt ist vorläufig. Die endgültigen Preise können davon abweichen."
        )
    for old in dossier.replaced[:1]:
        sentence = _REPLACES[ground_for_replacing(old.terms, dossier.terms)]
        yield text("notice", sentence.format(f"Nr.\xa0{old.number} vom {german.day(old.published)}"))
