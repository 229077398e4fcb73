"""Every version of a tariff, who caused it, and the difference between any two."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import partial
from typing import NamedTuple

from fastapi import APIRouter, Response

from tarifwerk.decisions.people import token_behind
from tarifwerk.ledger.tokens import list_tokens
from tarifwerk.prices.calculations import definitions_behind
from tarifwerk.prices.history import HistoryEntry, history
from tarifwerk.prices.lookup import versions_of
from tarifwerk.prices.views import difference
from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.tariff_frame import tariff_page
from tarifwerk.web.console.visits import Reader
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.rows import by_new_keys
from tarifwerk_tariffs.timeline.sheets import RULES, PriceChange, changes_between

router = APIRouter()


class Paired(NamedTuple):
    old: HistoryEntry
    changes: dict[str, PriceChange]
    names: PriceNames


@router.get("/tariffs/{tariff}/versions")
def versions(visit: Reader, tariff: str) -> Response:
    form, compared, paired = visit.form, None, None
    with visit.ledger.read() as connection:
        entries, tokens = history(connection, tariff), list_tokens(connection)
        pair = partial(_paired, definitions_behind(connection, versions_of(connection, tariff)))
        if form.text("old") or form.text("new"):
            with form.attempt():
                old, new = form.required("old", whole), form.required("new", whole)
                compared = difference(connection, tariff, old, new)
                numbered = {entry.version: entry for entry in entries}
                paired = pair(numbered[old], numbered[new])
    page = page_of(form, len(entries))
    listed = list(_with_predecessors(entries))[::-1][page.offset :][: page.size]
    return tariff_page(
        visit,
        "versions.html",
        tariff,
        rows=[(entry, pair(before, entry) if before and entry.prices else None) for entry, before in listed],
        page=page,
        priced=[entry for entry in reversed(entries) if entry.prices],
        compared=compared,
        paired=paired,
        todays_rules=RULES,
        token_behind=partial(token_behind, tokens),
    )


def _paired(made_by: Mapping[int, Definition], old: HistoryEntry, new: HistoryEntry) -> Paired:
    then, now = made_by[old.version], made_by[new.version]
    return Paired(old, changes_between(by_new_keys(old.prices, then, now), new.prices), PriceNames(then, now))


def _with_predecessors(entries: list[HistoryEntry]) -> Iterator[tuple[HistoryEntry, HistoryEntry | None]]:
    """A correction is compared with what it replaces, any other version with the sheet before it."""
    latest: dict[date, HistoryEntry] = {}
    for entry in entries:
        earlier = [day for day, known in latest.items() if day <= entry.valid_from and known.prices]
        yield entry, latest[max(earlier)] if earlier else None
        latest[entry.valid_from] = entry
