"""A letter for each row of a table. All rows are checked before the first letter is set."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import IO

from sqlalchemy import Connection

from tarifwerk.clock import BERLIN, today
from tarifwerk.costs.customers import CustomerRow, CustomerTable
from tarifwerk.exports import Document, cautions
from tarifwerk.exports.bundles import Archive, Deliver, Progress
from tarifwerk.exports.dossiers import Dossier, newest_figures, published_or_draft
from tarifwerk.exports.letters.addresses import address_lines, file_name
from tarifwerk.exports.letters.cases import Case, case_of
from tarifwerk.exports.letters.composing import Letter
from tarifwerk.exports.letters.reports import Entry, Report, as_list
from tarifwerk.exports.letters.taxes import ENERGY_TAX, states_konzessionsabgabe
from tarifwerk.exports.letters.wording import stored_wording
from tarifwerk.exports.sender import letterhead
from tarifwerk.exports.typesetting.joining import JoinedPdf
from tarifwerk.exports.typesetting.pdf import missing_glyphs, typeset
from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.weights import Scale, days, degree_days, in_years
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Step
from tarifwerk_tariffs.values.exact import rational, rounded

REQUIRED_HEADS = ("name", "address")
_TARIFFS_KEPT = 64
_TYPESETTERS = 1  # Typst runs without the GIL, while the next letter is worded
_PRINTED_AT_ONCE = 25  # they share one copy of the fonts and the logo


@dataclass(frozen=True)
class Mailing:
    on: date  # when the new prices start
    dated: date = field(default_factory=today)  # the letters' date, against which notice is measured
    draft: bool = False  # use held figures even where others are published
    corrections_only: bool = False  # only to those for whom other prices were published before


def write_letters(
    connection: Connection,
    customers: CustomerTable,
    mailing: Mailing,
    deliver: Deliver,
    print_file: IO[bytes] | None = None,
    progress: Progress | None = None,
) -> Report:
    """Delivers each letter and then the list of all rows. `print_file` gets the letters as one PDF.

    `progress` counts twice: the rows checked, then the letters set.
    """
    room = PostRoom(connection, customers, mailing)
    entries = room.check(progress)
    made, logo = datetime.combine(mailing.dated, time.min, BERLIN), room.head.logo
    due = [(row, entry.file) for row, entry in zip(customers.rows, entries, strict=True) if entry.file]
    joined = JoinedPdf(print_file) if print_file and due else None
    with ThreadPoolExecutor(_TYPESETTERS) as typesetters:
        for start in range(0, len(due), _PRINTED_AT_ONCE):
            letters, pdfs = [], {}
            for row, name in due[start : start + _PRINTED_AT_ONCE]:
                letters.append(room.letter(row))
                pdfs[name] = typesetters.submit(typeset, "letter", alone(letters[-1]), logo, made)
            if joined:
                batch = {"title": "Briefe", "letters": letters, "is_print_file": True}
                joined.append(typeset("letter", batch, logo, made))
            for done, (name, pdf) in enumerate(pdfs.items(), start + 1):
                deliver(Document(name, "application/pdf", pdf.result()))
                if progress:
                    progress(done, len(due))
    if joined:
        joined.finish()
    report = Report(mailing.on, mailing.dated, entries, room.warnings)
    deliver(as_list(report))
    return report


def alone(letter: dict[str, object]) -> dict[str, object]:
    """As letter.typ takes it."""
    return {"title": letter["subject"], "letters": [letter], "is_print_file": False}


def letters_archive(
    connection: Connection,
    customers: CustomerTable,
    mailing: Mailing,
    file: IO[bytes],
    *,
    with_print_file: bool = False,
    progress: Progress | None = None,
) -> Report:
    with Archive(file, "w") as archive, TemporaryFile() as joined:
        print_file = joined if with_print_file else None
        report = write_letters(connection, customers, mailing, archive.deliver, print_file, progress)
        archive.add_report(report)
        if joined.tell():
            joined.seek(0)
            with archive.open("druckdatei.pdf", "w", force_zip64=True) as member:
                copyfileobj(joined, member)
    return report


class PostRoom:
    def __init__(self, connection: Connection, customers: CustomerTable, mailing: Mailing) -> None:
        self._connection, self._customers, self._mailing = connection, customers, mailing
        self.head, self._wording = letterhead(connection), stored_wording(connection)
        self._energy_tax = read_series(connection, ENERGY_TAX)
        self._dossier = lru_cache(_TARIFFS_KEPT)(self._read_dossier)
        self._options: set[str] = set()
        self._warnings: dict[str, Message] = {}
        self._warn(*cautions.about_the_sender(self.head))

    @property
    def warnings(self) -> list[Message]:
        return list(self._warnings.values())

    def check(self, progress: Progress | None = None) -> list[Entry]:
        """In the table's order. Names all faulty rows at once."""
        entries = {}
        for done, row in enumerate(sorted(self._customers.rows, key=lambda row: row.tariff), 1):
            try:
                entries[row.number] = self._entry(row)
            except Refused as refusal:
                self._customers.fault(row, refusal.message)
            if progress:
                progress(done, len(self._customers.rows))
        self._customers.refuse_faults()
        if unused := self._customers.unused_heads(self._options):
            self._warn(Message("These columns were not used: {heads}", heads=unused))
        return [entries[row.number] for row in self._customers.rows]

    def letter(self, row: CustomerRow) -> dict[str, object]:
        case = self._case(row)
        letter = Letter(case, row.name, self.head, self._wording)
        content = letter.content(address_lines(row.name, row.address), self._mailing.dated, self._energy_tax)
        self._warn_about_the_tariff(case)
        own = missing_glyphs(content["address"])
        others = [character for character in missing_glyphs(content) if character not in own]
        self._warn(*cautions.about_glyphs(Message("row {number}", number=row.number), own))
        self._warn(*cautions.about_glyphs(case.dossier.definition.family or row.tariff, others))
        return content

    def _entry(self, row: CustomerRow) -> Entry:
        entry = Entry(row.number, row.tariff, row.name, "unchanged")
        dossier = self._dossier(row.tariff)
        self._options.update(dossier.definition.options)
        if dossier.day != self._mailing.on:
            return entry
        case = self._case(row)
        entry = replace(
            entry, old_gross=case.old.cost.gross if case.old else None, new_gross=case.new.cost.gross
        )
        if case.kind is None:
            return entry
        if self._mailing.corrections_only and case.told is None:
            return replace(entry, kind="not_corrected")
        address_lines(row.name, row.address)  # refuses what does not fit the window
        is_draft, last_day = dossier.version is None, case.last_day_for_notice
        return replace(
            entry,
            kind=case.kind,
            file=file_name(row.number, row.name, is_draft=is_draft),
            version=dossier.version.version if dossier.version else None,
            draft=is_draft,
            notice_by=last_day,
            late=last_day is not None and self._mailing.dated > last_day,
        )

    def _case(self, row: CustomerRow) -> Case:
        dossier = self._dossier(row.tariff)
        compared = [dossier.terms, dossier.before, *(replaced.terms for replaced in dossier.replaced)]
        customer = row.customer([terms.definition for terms in compared if terms])
        return case_of(dossier, _for_a_year(customer, row))

    def _read_dossier(self, tariff: str) -> Dossier:
        head = tariff_row(self._connection, tariff)
        if self._mailing.draft:
            return newest_figures(self._connection, tariff, self._mailing.on)
        dossier = published_or_draft(self._connection, tariff, self._mailing.on)
        if dossier.version and (head.review_from or date.max) <= dossier.day:
            self._warn(cautions.about_restating(head.family or tariff))
        return dossier

    def _warn_about_the_tariff(self, case: Case) -> None:
        definition = case.dossier.definition
        tariff = definition.family or definition.id
        self._warn(*cautions.about_the_inputs(definition))
        if case.differs_from_before and case.has_new_terms and "cause.new_terms" not in self._wording.own:
            self._warn(
                Message(
                    "{tariff}: a new definition changes the prices, and the letters cannot know why. "
                    "Give the reason in cause.new_terms",
                    tariff=tariff,
                    next_step=Step("sender", "wording"),
                )
            )
        if definition.kind != "gas" or not case.needs_notice:
            return
        if definition.notice is None:
            self._warn(Message("{tariff} states no notice, so no letter is flagged as late", tariff=tariff))
        if not states_konzessionsabgabe(definition):
            self._warn(
                Message(
                    "{tariff}: a gas letter must show the Konzessionsabgabe. Add it as a component with "
                    "contained_in",
                    tariff=tariff,
                )
            )

    def _warn(self, *warnings: Message) -> None:
        self._warnings.update({str(warning): warning for warning in warnings})


def _for_a_year(customer: Customer, row: CustomerRow) -> Customer:
    """What was used from `from` to `until`: kWh are scaled by degree days, and m³ by days."""
    first, last = row.first, row.last
    if first is None and last is None:
        return customer
    if first is None or last is None or last < first:
        raise Refused("give both days of the period, the earlier one first, or neither for a whole year")

    def scaled(used: Decimal | None, scale: Scale, places: int) -> Decimal | None:
        years = in_years(scale, first, last)
        return used if used is None or years == 1 else Decimal(rounded(rational(used) / years, places))

    return replace(customer, kwh=scaled(customer.kwh, degree_days, 0), m3=scaled(customer.m3, days, 3))
