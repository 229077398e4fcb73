"""A table of customers, for their costs or their letters."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from decimal import Decimal

from tarifwerk.costs.customer_rows import CustomerRow
from tarifwerk.user_tables import Notation, UserTable, head_key, read_table
from tarifwerk.user_tables.other_rows import closing_sum
from tarifwerk.user_tables.spellings import as_id
from tarifwerk_tariffs.costs.customers import FIELDS, Customer
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter, on_one_line
from tarifwerk_tariffs.values.notation import YEARS
from tarifwerk_tariffs.values.units import QUANTITY_UNITS

__all__ = ["HEADS", "CustomerRow", "CustomerTable", "read_customers"]

HEADS = ("tariff", "from", "until", *FIELDS.values(), "name", "address")
_JOINED = ("name", "address")  # these may come from several columns
_AS_PRINTED = {"m²": "m2", "m³": "m3", "l/h": "lh"}


class CustomerTable:
    """`rows` are the sound ones. Add what else is wrong with `fault`, then call `refuse_faults`."""

    def __init__(
        self,
        table: UserTable,
        columns: Mapping[str, str],
        required: Collection[str],
        family: str | None = None,
    ) -> None:
        self._prefix = f"{family}-" if family else ""
        self._table, self._heads = table, _heads_by_target(table, columns)
        self._targets = {head_key(head): target for target, heads in self._heads.items() for head in heads}
        self.refuse_faults = table.refuse_faults
        self.rows = self._read(required)

    def fault(self, row: CustomerRow, cause: Message) -> None:
        self._table.fault(row.number, None, on_one_line(cause, _as_cell))

    def unused_heads(self, options: Iterable[str]) -> list[str]:
        """Worth telling, as an option with a mistyped head would silently take its default."""
        used = {*HEADS, *(option.casefold() for option in options)}
        unused = [head for head in self._table.heads if self._targets.get(head_key(head)) not in used]
        return list(dict.fromkeys(unused))

    def _read(self, required: Collection[str]) -> list[CustomerRow]:
        for number in closing_sum(self._table.rows, self._texts("tariff")):
            del self._table.rows[number]
        tariffs, firsts, lasts = self._texts("tariff"), self._dates("from"), self._dates("until")
        quantities = {name: self._quantities(name, QUANTITY_UNITS[kind]) for kind, name in FIELDS.items()}
        names, addresses = ([self._table.texts(head) for head in self._heads[one]] for one in _JOINED)
        for target in required:
            self._require(target)
        faulty = self._table.faulty_rows
        return [
            CustomerRow(
                number=number,
                tariff=self._prefix + as_id(tariffs[number]).removeprefix(self._prefix),
                first=firsts.get(number),
                last=lasts.get(number),
                quantities=Customer(
                    options={}, **{name: cells.get(number) for name, cells in quantities.items()}
                ),
                name=" ".join(cells[number] for cells in names if number in cells),
                address=tuple(cells[number] for cells in addresses if number in cells),
                others=self._others(number),
            )
            for number in self._table.rows
            if number not in faulty
        ]

    def _require(self, target: str) -> None:
        faulty, columns = self._table.faulty_rows, [self._table.texts(head) for head in self._heads[target]]
        for number in self._table.rows.keys() - faulty:
            if not any(number in cells for cells in columns):
                self._table.fault(number, self._heads[target][0], Message("the cell is empty"))

    def _head(self, target: str) -> str | None:
        heads = self._heads[target]
        if len(heads) > 1:
            raise Refused("the columns {heads} both give {target}: keep one", heads=heads[:2], target=target)
        return heads[0] if heads else None

    def _texts(self, target: str) -> dict[int, str]:
        head = self._head(target)
        return self._table.texts(head) if head else {}

    def _others(self, number: int) -> tuple[tuple[str, str], ...]:
        cells = ((self._targets.get(head.casefold()), text) for head, text in self._table.cells(number))
        return tuple((target, text) for target, text in cells if target and target not in HEADS)

    def _dates(self, target: str) -> dict[int, date]:
        head = self._head(target)
        days = self._table.dates(head) if head else {}
        for number, day in days.items():
            if day.year not in YEARS:
                cause = Message(
                    "{text} is outside the years {first} to {last}", text=day, first=YEARS[0], last=YEARS[-1]
                )
                self._table.fault(number, head, cause)
        return days

    def _quantities(self, target: str, unit: str) -> dict[int, Decimal]:
        head = self._head(target)
        quantities = self._table.numbers(head, unit, often_thousands=True) if head else {}
        for number, quantity in quantities.items():
            if quantity < 0:
                self._table.fault(
                    number, head, Message("the quantity {quantity} is negative", quantity=quantity)
                )
        return quantities


def read_customers(
    content: bytes,
    name: str,
    required: Collection[str] = (),
    columns: Mapping[str, str] | None = None,
    notation: Notation | None = None,
    family: str | None = None,
) -> CustomerTable:
    """`required` are the HEADS, besides the tariff, that each row must fill. `columns` maps other heads.

    With a `family`, the tariff's column may hold the numbers of its contracts.
    """
    columns, required = columns or {}, ["tariff", *required]
    mapped = {_target(target) for target in columns.values()}
    table = read_table(content, name, [*columns] or ["tariff"], notation)
    if lacking := [
        head for head in required if head not in mapped and not _heads_by_target(table, columns)[head]
    ]:
        raise Refused(
            "{file}: no column has the head {lacking}. The heads are {heads}. Name yours with {option}.",
            file=name,
            lacking=lacking,
            heads=table.heads[:30],
            option=Parameter("column", f"HEAD={lacking[0]}"),
        )
    return CustomerTable(table, columns, required, family)


def _heads_by_target(table: UserTable, columns: Mapping[str, str]) -> defaultdict[str, list[str]]:
    """A column that the user maps to a target takes the place of one that has the target as its head."""
    heads, mapped = defaultdict(list), set(map(head_key, columns))
    for head, target in columns.items():
        heads[_target(target)].append(head)
    taken = set(heads)
    for head in table.heads:
        if head_key(head) not in mapped and _target(head) not in taken:
            heads[_target(head)].append(head)
    return heads


def _as_cell(parameter: Parameter) -> Message | Parameter:
    """A row has cells where a command has options."""
    if parameter.name == "option" and parameter.value:
        return Message("a value in the column {head}", head=parameter.value.partition("=")[0])
    if parameter.name in HEADS:
        return Message("a value in the column {head}", head=parameter.name)
    return parameter


def _target(head: str) -> str:
    return _AS_PRINTED.get(head_key(head), head_key(head))
