"""A version as a list of BO4E price sheets that can be billed from their standard fields alone."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

import orjson

from tarifwerk.exports.bo4e_standard.cases import Case, Group, cases_of, groups_of
from tarifwerk.exports.bo4e_standard.positions import beyond_standard_fields, has_part_cents, positions
from tarifwerk.exports.bo4e_terms import Json, beyond_bo4e, head
from tarifwerk.exports.charges import Charge, charges_of
from tarifwerk.exports.editions import Edition
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

BO4E_VERSION = "202607.1.0"


def bo4e_standard(edition: Edition) -> tuple[bytes, tuple[Message, ...]]:
    charges, warnings = _billable(edition)
    sheets: list[Json] = []
    for group in groups_of(edition.definition, charges):
        cases = list(cases_of(group))
        sheets += [_sheet(edition, group, case, len(sheets) + n) for n, case in enumerate(cases, 1)]
        if options := sorted({option for case in cases for option in case.only_named}):
            warnings.append(
                Message(
                    "BO4E has no field for the options {options}: assign each {kind} by its `bezeichnung`",
                    options=options,
                    kind=group.kind,
                )
            )
    warnings += _cautions(edition, charges)
    layout = orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE
    return orjson.dumps(_without_nulls(sheets), default=_as_number, option=layout), tuple(warnings)


def _billable(edition: Edition) -> tuple[list[Charge], list[Message]]:
    """With a word on each that is left out. A fee can be, as no other amount depends on it."""
    charges, warnings, causes = [], [], []
    for charge in charges_of(edition.definition):
        obstacles = [*beyond_bo4e(charge, edition.sheet.vat), *beyond_standard_fields(charge)]
        if charge.component.contained_in or not charge.component.billed:
            warnings.append(Message("{name} is left out, as it is not added to the bill", name=charge.name))
        elif obstacles and charge.is_one_off:
            warnings.append(
                Message(
                    "the one-off {name} is left out: BO4E cannot state {causes}",
                    name=charge.name,
                    causes=obstacles,
                )
            )
        else:
            charges.append(charge)
            causes += obstacles
    if causes:
        raise Refused(
            "BO4E cannot state {causes}, so {tariff} would be billed wrongly. Export csv or xlsx instead",
            causes=causes,
            tariff=edition.version.tariff,
        )
    return charges, warnings


def _cautions(edition: Edition, charges: Sequence[Charge]) -> Iterator[Message]:
    if edition.superseded_by:
        yield Message(
            "version {version} of {tariff} is superseded: do not bill from it",
            version=edition.version.version,
            tariff=edition.version.tariff,
        )
    for charge in charges:
        if has_part_cents(charge, edition.sheet):
            yield Message(
                "the fixed amount of {name} has parts of a cent: add its two positions before rounding",
                name=charge.name,
            )


def _sheet(edition: Edition, group: Group, case: Case, number: int) -> Json:
    version = edition.version
    title = ", ".join(filter(None, [edition.definition.name, group.title, *case.names]))
    about = {"hash": version.hash, "vat": Decimal(edition.sheet.vat)}
    return {
        "_typ": group.kind.upper(),
        "_version": BO4E_VERSION,
        "_id": f"{version.tariff}/{version.version}/{number}",
        "bezeichnung": f"NICHT MEHR GÜLTIG: {title}" if edition.superseded_by else title,
        **head(edition),
        **group.fields,
        **case.fields,
        "preispositionen": [
            position for charge, row in case.rows for position in positions(charge, row, edition.sheet)
        ],
        "zusatzAttribute": [{"name": f"tarifwerk.{name}", "wert": value} for name, value in about.items()],
    }


def _without_nulls(content: object) -> object:
    if isinstance(content, dict):
        return {name: _without_nulls(value) for name, value in content.items() if value is not None}
    return [_without_nulls(item) for item in content] if isinstance(content, list) else content


def _as_number(value: Decimal) -> orjson.Fragment:
    return orjson.Fragment(f"{value:f}")
