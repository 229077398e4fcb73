"""Costs as spreadsheets: one customer's lines, or a row for each customer of a table."""

from collections.abc import Iterator
from typing import Literal

from tarifwerk.costs.periods import Cost, RowCost
from tarifwerk.costs.tables import TableCost
from tarifwerk.exports import Document, german
from tarifwerk.exports.spreadsheets import WRITERS, Cell, Table
from tarifwerk_tariffs.costs.lines import Line
from tarifwerk_tariffs.costs.periods import PeriodCost
from tarifwerk_tariffs.costs.rules import WhyNotAdded

CostFormat = Literal["csv", "xlsx"]
Row = dict[str, Cell]

_MEDIA_TYPES: dict[CostFormat, str] = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LINE_COLUMNS = (
    "Tarif", "Stand", "Von", "Bis", "Tage", "Version", "Position", "Menge", "Mengeneinheit", "Preis",
    "Einheit", "Sockelbetrag", "Anzahl", "USt. in %", "Netto", "USt.", "Brutto", "Nicht berechnet", "Hinweis",
)  # fmt: skip
_CUSTOMER_COLUMNS = ("Zeile", "Name", "Tarif", "Von", "Bis", "kWh", "Netto", "USt.", "Brutto")
_COMPARED_COLUMNS = ("Netto damals", "Brutto damals", "Differenz netto", "Differenz brutto")
_NOT_ADDED: dict[WhyNotAdded, str] = {
    "one-off": "einmalig",
    "not billed": "wird nicht berechnet",
    "replaced": "durch den Mindest- oder Höchstpreis ersetzt",
    "limit not reached": "greift nicht",
}


def cost_document(cost: Cost, format: CostFormat) -> Document:
    rows = [row | {"Stand": "aktuell"} for row in _rows(cost.result)]
    rows[-1]["Hinweis"] = _caveats(cost)
    if cost.then and cost.difference:
        rows += [row | {"Stand": "damals"} for row in _rows(cost.then)]
        net, gross = cost.difference.net, cost.difference.gross
        rows.append(
            {"Stand": "Differenz", "Position": "Summe", "Netto": net, "USt.": gross - net, "Brutto": gross}
        )
    table = Table("Kosten", _LINE_COLUMNS, [row | {"Tarif": cost.tariff} for row in rows])
    stem = f"kosten-{cost.tariff}-{cost.period.first}-{cost.period.last}"
    return _document(stem, format, table)


def table_document(costs: TableCost, format: CostFormat) -> Document:
    """Without a row of sums, which a program that reads the file would take for a customer."""
    columns = (*_CUSTOMER_COLUMNS, *(_COMPARED_COLUMNS if costs.difference else ()), "Hinweis")
    table = Table("Kosten", columns, [_customer(cost) for cost in costs.customers])
    return _document("kosten", format, table)


def _document(stem: str, format: CostFormat, table: Table) -> Document:
    return Document(f"{stem}.{format}", _MEDIA_TYPES[format], WRITERS[format](table))


def _rows(result: PeriodCost) -> Iterator[Row]:
    for part in result.parts:
        days: Row = {"Von": part.first, "Bis": part.last, "Tage": part.days, "Version": part.versions[0]}
        yield from (days | _line(line) for line in part.lines + part.not_added)
    for one in result.vat_sums:
        yield {
            "Position": "Umsatzsteuer",
            "Menge": one.net,
            "Mengeneinheit": "€",
            "USt. in %": one.rate,
            "USt.": one.vat,
        }
    yield {
        "Von": result.parts[0].first,
        "Bis": result.parts[-1].last,
        "Position": "Summe",
        "Netto": result.net,
        "USt.": result.gross - result.net,
        "Brutto": result.gross,
    }


def _line(line: Line) -> Row:
    remark = _NOT_ADDED[line.why_not_added] if line.why_not_added else None
    if line.contained_in:
        remark = f"in {line.contained_in} enthalten"
    return {
        "Position": line.key,
        "Menge": line.quantity,
        "Mengeneinheit": line.quantity_unit,
        "Preis": line.price,
        "Einheit": german.unit(line.unit),
        "Sockelbetrag": line.sockel,
        "Anzahl": line.count,
        "USt. in %": line.vat,
        "Nicht berechnet" if remark else "Netto": line.amount,
        "Hinweis": remark,
    }


def _customer(cost: RowCost) -> Row:
    row: Row = {
        "Zeile": cost.row.number,
        "Name": cost.row.name,
        "Tarif": cost.row.tariff,
        "Von": cost.period.first,
        "Bis": cost.period.last,
        "kWh": cost.row.quantities.kwh,
        "Netto": cost.totals.net,
        "USt.": cost.totals.gross - cost.totals.net,
        "Brutto": cost.totals.gross,
        "Hinweis": _caveats(cost),
    }
    if cost.then and cost.difference:
        compared = cost.then.net, cost.then.gross, cost.difference.net, cost.difference.gross
        row.update(zip(_COMPARED_COLUMNS, compared, strict=True))
    return row


def _caveats(cost: Cost | RowCost) -> str:
    caveats = {"vorläufige Preise": cost.provisional, "Neuberechnung steht aus": cost.may_be_restated}
    return ", ".join(caveat for caveat, applies in caveats.items() if applies)
