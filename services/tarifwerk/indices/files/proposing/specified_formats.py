"""The formats that have a specification. The first row tells each, and says what every column is."""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from tarifwerk.indices.cells.periods import HALF_YEAR_OR_WEEK, parse_period
from tarifwerk.indices.files.reading import Block, Head, Reading, Reason
from tarifwerk.indices.files.words import PROVENANCE, is_total
from tarifwerk.indices.grids.sheets import PERIOD, VALUE, Row, count_distinct

_GENESIS_VARIABLE = re.compile(r"\d+_(variable|merkmal)_code")
_GENESIS_ATTRIBUTE = re.compile(r"\d+_(variable_attribute|auspraegung)_code")
_GENESIS_DIMENSION = re.compile(r"(statistics|statistik|time|zeit)(_|$)|\d+_(variable|merkmal|auspraegung)_")
_GENESIS_PARTS = ("MONAT", "QUARTG", "HALBJ")
_SDMX_OBSERVATION = re.compile(r"OBS|LAST UPDATE|ACTION|TIME.PERIOD|(CONF|PRE_BREAK|EMBARGO|COMMENT)_")
_SDMX_UNIT = re.compile(r"UNIT|BASE_PER")
_BUNDESBANK_KEY = re.compile(r"BB\w+\.\S+")
_AUSTRIAN_PERIOD = re.compile(r"\w+-((?:19|20)\d\d)(0[1-9]|1[0-2]|[1-4])?")


def read_specified(rows: list[Row]) -> Reading | None:
    formats = (_genesis_flat, _sdmx_csv, _eurostat_tsv, _bundesbank, _ecb_data_portal, _statistik_austria)
    return next(filter(None, (read(rows) for read in formats)), None) if rows else None


def _genesis_flat(rows: list[Row]) -> Reading | None:
    """`time` is the year. The month or quarter is whichever variable has the code for it."""
    heads = [cell.lower() for cell in rows[0].cells]
    if not ({"time", "time_code"} <= set(heads) or {"zeit", "zeit_code"} <= set(heads)):
        return None
    time = heads.index("time" if "time" in heads else "zeit")
    values = [at for at, head in enumerate(heads) if head == "value"] or [
        at for at, head in enumerate(heads) if not (_GENESIS_DIMENSION.match(head) or head.endswith("_q"))
    ]
    part_columns, part = [], None
    for at, head in enumerate(heads):
        if _GENESIS_VARIABLE.fullmatch(head) and _commonest(rows[1:], at) in _GENESIS_PARTS:
            part_columns = [i for i, other in enumerate(heads) if other.startswith(head.split("_")[0] + "_")]
            part = next((i for i in part_columns if _GENESIS_ATTRIBUTE.fullmatch(heads[i])), None)
    others = {time, *values, *part_columns}
    labels = [at for at, head in enumerate(heads) if at not in others and not head.endswith("_q")]

    def period(row: Row) -> str | Reason:
        if part is None:
            return row[time]
        if not row[part] and any(is_total(row[at]) for at in part_columns):
            return Reason.TOTAL
        if row[part].startswith("HALBJ"):
            return Reason.OTHER_PERIODS
        return f"{row[time]} {row[part].replace('MONAT', 'M').replace('QUART', 'Q')}"

    columns = {at: Head(tuple(rows[0][at].split("__"))) for at in values}
    reading = _long_table(rows, [time] if part is None else [time, part], period, labels, columns)
    _number_twin_rows(reading.blocks[0])
    return reading


def _number_twin_rows(block: Block) -> None:
    """GENESIS gives two rates of change the same code and label. Only their order in each period differs."""
    counts = Counter(head for _, head in block.rows)
    sizes: dict[tuple[str, ...], set[int]] = {}
    for head, count in counts.items():
        sizes.setdefault(head.labels, set()).add(count)
    position, before = 0, None
    for at, (row, head) in enumerate(block.rows):
        position = position + 1 if head == before else 1
        before = head
        if counts[head] > 1 and "%" in head.labels and len(sizes[head.labels]) == 1:
            twin = f"rate {position} of {counts[head]}"
            block.rows[at] = (row, head._replace(labels=(twin, *head.labels)))


def _sdmx_csv(rows: list[Row]) -> Reading | None:
    """Dimensions stand before OBS_VALUE and attributes after it. With labels, a cell is `code: label`."""
    heads = [cell.partition(":")[0].upper() for cell in rows[0].cells]
    if "TIME_PERIOD" not in heads or "OBS_VALUE" not in heads:
        return None
    time, value = heads.index("TIME_PERIOD"), heads.index("OBS_VALUE")
    described = [at for at, head in enumerate(heads) if not _SDMX_OBSERVATION.match(head)]
    key = [at for at in described if at < value or _SDMX_UNIT.match(heads[at])]
    if count_distinct(rows, [time, *key]) < len(rows):  # someone has moved the columns
        key = described
    # An attribute that is the same throughout each series, such as its title, also names it.
    keys = [tuple(row[at] for at in key) for row in rows[1:]]
    count = len(set(keys))
    labels = [
        at for at in described if len(set(zip(keys, (row[at] for row in rows[1:]), strict=True))) == count
    ]

    def period(row: Row) -> str | Reason:
        if "ACTION" in heads and row[heads.index("ACTION")] == "D":
            return Reason.DESCRIPTION
        text = row[time].partition(": ")[0]
        return Reason.OTHER_PERIODS if HALF_YEAR_OR_WEEK.fullmatch(text) else text

    reading = _long_table(rows, [time], period, labels, {value: Head(("OBS_VALUE",))})
    # No mark ever groups thousands. The comma is decimal only in a localised file.
    reading.decimal_mark = "comma" if any("," in row[value] for row in rows[1:]) else "point"
    if "UNIT_MULT" in heads:
        block = reading.blocks[0]
        for at, (row, head) in enumerate(block.rows):
            if power := row[heads.index("UNIT_MULT")].partition(":")[0].lstrip("0"):
                block.rows[at] = (row, head._replace(labels=(*head.labels, f"UNIT_MULT={power}")))
    return reading


def _eurostat_tsv(rows: list[Row]) -> Reading | None:
    """The first cell of a row is its key, with a code for each dimension."""
    top, *body = rows
    if not re.fullmatch(r"[\w,]+\\(TIME_PERIOD|time)", top[0]):
        return None
    periods = {at: parse_period(top[at]) for at in range(1, len(top.cells))}
    block = Block(
        rows=[(row, Head((row[0], *row[0].split(",")))) for row in body],
        columns={at: Head(period=period) for at, period in periods.items() if period and period.year},
        passed_columns={at: Reason.OTHER_PERIODS for at in periods if HALF_YEAR_OR_WEEK.fullmatch(top[at])},
        head_row=top,
    )
    return Reading(
        rows,
        [],
        [0],
        [block],
        {top.number: Reason.HEAD},
        period_row=top,
        has_fixed_width=True,
        decimal_mark="point",
    )


def _bundesbank(rows: list[Row]) -> Reading | None:
    """A column for each key, and one for its flags. Rows of metadata come first, and notes last."""
    top = rows[0]
    if top[0] or not all(_BUNDESBANK_KEY.fullmatch(key) for key in top.cells if key):
        return None
    start = next((at for at, row in enumerate(rows) if re.match(r"\d", row[0])), len(rows))
    metadata = [row for row in rows[:start] if not PROVENANCE.match(row[0])]
    values = [at for at, key in enumerate(top.cells) if key and not key.endswith("_FLAGS")]
    columns = {at: Head(tuple(row[at] for row in metadata)) for at in values}

    def period(row: Row) -> str | Reason:
        if row.number <= rows[start - 1].number:
            return Reason.HEAD
        is_note = not (row.has(PERIOD, 0) or any(row.has(VALUE, at) for at in values))
        return Reason.TEXT if is_note and not row[0][:1].isdigit() else row[0]

    reading = _long_table(rows, [0], period, [], columns)
    reading.has_fixed_width = False
    return reading


def _ecb_data_portal(rows: list[Row]) -> Reading | None:
    """DATE is the last day of the TIME PERIOD. Each further column is a series."""
    top = rows[0]
    if top.cells[:2] != ["DATE", "TIME PERIOD"]:
        return None
    columns = {at: Head((top[at],)) for at in range(2, len(top.cells))}
    reading = _long_table(rows, [1], lambda row: row[1], [], columns)
    reading.has_fixed_width, reading.omits_empty_cells = False, True
    return reading


def _statistik_austria(rows: list[Row]) -> Reading | None:
    """Classifications are headed C-, and facts F-. A code of the time ends in its year and its part."""
    top = rows[0]
    codes = [at for at, head in enumerate(top.cells) if head.startswith("C-")]
    columns = {at: Head((head,)) for at, head in enumerate(top.cells) if head.startswith("F-")}
    times = [at for at in codes if _AUSTRIAN_PERIOD.fullmatch(_commonest(rows[1:], at))]
    if not (times and columns):
        return None

    def period(row: Row) -> str:
        code = _AUSTRIAN_PERIOD.fullmatch(row[times[0]])
        if code is None:
            return ""
        year, part = code.groups("")
        return f"{year}-Q{part}" if len(part) == 1 else year + part

    return _long_table(rows, times[:1], period, [at for at in codes if at != times[0]], columns)


def _long_table(
    rows: list[Row],
    period_columns: list[int],
    period_of: Callable[[Row], str | Reason],
    label_columns: list[int],
    columns: dict[int, Head],
) -> Reading:
    """A period to a row, under one row of heads."""
    top, *body = rows
    used = {*period_columns, *label_columns, *columns}
    passed = {at: Reason.DESCRIPTION for at in range(len(top.cells)) if at not in used}
    block = Block([], columns, passed, top)
    reading = Reading(rows, period_columns, label_columns, [block], has_fixed_width=True)
    reading.passed_rows[top.number] = Reason.HEAD
    for row in body:
        text = Reason.HEAD if row.cells == top.cells else period_of(row)
        if isinstance(text, Reason):
            reading.passed_rows[row.number] = text
        elif (period := parse_period(text)) and period.year:
            block.rows.append((row, Head(tuple([row[at] for at in reversed(label_columns)]), period)))
    return reading


def _commonest(rows: Iterable[Row], column: int) -> str:
    counts = Counter(row[column] for row in rows)
    return max(counts, key=counts.__getitem__, default="")
