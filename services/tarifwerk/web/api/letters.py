"""Letters. The route records nothing: POST keeps the customers out of URLs and logs."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Response

from tarifwerk.clock import today
from tarifwerk.costs.customers import read_customers
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, letters_archive
from tarifwerk.indices.cells.numbers import DecimalMark
from tarifwerk.indices.cells.periods import DateOrder
from tarifwerk.user_tables import Notation
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.fields import ContractsOf, Day, raw_body
from tarifwerk.web.api.uploads import file_in
from tarifwerk.web.attachments import ARCHIVE, archive_attachment
from tarifwerk_tariffs.values.notation import read_pairs

router = APIRouter(tags=["Documents"], default_response_class=Response, responses=ARCHIVE)


@router.post("/letters", openapi_extra=raw_body("application/octet-stream"))
def get_letters(
    ledger: TheLedger,
    table: Annotated[bytes, Depends(file_in)],
    on: Annotated[Day, Query(description="The day on which the new prices start.")],
    column: Annotated[list[str], Query(default_factory=list, description="Such as `Ort=address`.")],
    dated: Annotated[Day | None, Query(description="The letters' date. Default: today.")] = None,
    print_file: Annotated[bool, Query(description="Also all letters as one PDF.")] = False,
    draft: Annotated[bool, Query(description="Use held figures, even where others are published.")] = False,
    corrections_only: Annotated[
        bool, Query(description="Only where other prices were published before.")
    ] = False,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    sheet: Annotated[str | None, Query(max_length=200, description="The sheet of a workbook.")] = None,
    family: ContractsOf = None,
) -> Response:
    """A letter for each row of a table of customers, which is the body. `report.json` lists every row."""
    heads, notation = read_pairs(column, "column=Ort=address"), Notation(decimal, dates, sheet)
    customers = read_customers(table, "the table", REQUIRED_HEADS, heads, notation, family)
    mailing = Mailing(on, dated or today(), draft, corrections_only)
    with ledger.read() as connection:
        return archive_attachment(
            f"briefe-{on}.zip",
            lambda file: letters_archive(connection, customers, mailing, file, with_print_file=print_file),
        )
