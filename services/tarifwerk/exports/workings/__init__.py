"""A version as a workbook that computes it again, from the observations to the gross prices."""

from sqlalchemy import Connection

from tarifwerk.exports.editions import Edition
from tarifwerk.exports.workings.book import Book
from tarifwerk.exports.workings.comparison import compared
from tarifwerk.exports.workings.prices import Prices
from tarifwerk.exports.workings.writing import as_xlsx
from tarifwerk.ledger.record import read_record
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Step


def workings(connection: Connection, edition: Edition) -> tuple[bytes, tuple[Message, ...]]:
    version, book = edition.version, Book()
    facts = read_record(connection, [version.tariff]).facts(version.known).without_holds()
    sheets, _ = facts.timeline(version.tariff).sheets(through=version.valid_from)
    if (version.valid_from, edition.sheet.definition) not in [(s.valid_from, s.definition) for s in sheets]:
        raise Refused(
            "today's pricing rules give no sheet of {tariff} from {day}, so there are no workings",
            tariff=version.tariff,
            day=version.valid_from,
            next_step=Step("audit"),
        )
    prices = Prices(book, facts, version.tariff).on(version.tariff, version.valid_from, edition.sheet.prices)
    lines = compared(book, edition, prices)

    warnings = []
    if differing := [line.key for line in lines if line.differs]:
        warnings.append(
            Message(
                "today's pricing rules give other figures for {prices} of {tariff} than were published",
                prices=differing,
                tariff=version.tariff,
                next_step=Step("audit"),
            )
        )
    if book.doubts:
        warnings.append(
            Message(
                "some figures of {tariff} need more digits than a spreadsheet has: the workbook marks them",
                tariff=version.tariff,
            )
        )
    return as_xlsx(book, edition, lines), tuple(warnings)
