"""Recording and withdrawing tariff definitions."""

from fastapi import APIRouter, Response

from tarifwerk.ledger import definitions
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import Added, Submission, WithdrawnDefinition
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, Day, Reason, Tariff, raw_body
from tarifwerk.web.api.uploads import Upload
from tarifwerk_tariffs.format.reading import read_tariff_file

router = APIRouter(tags=["Definitions"])


class DefinitionWithdrawal(Body):
    valid_from: Day
    reason: Reason


@router.post("/definitions", response_model=Added, openapi_extra=raw_body("application/yaml"))
def add_definition(ledger: TheLedger, file: Upload) -> Response:
    """The body is a tariff file. The same content again changes nothing."""
    submission = Submission.of(read_tariff_file(file.content, file.name))
    with ledger.write() as connection:
        [added] = definitions.add_definitions(connection, [submission], file.provenance)
    return answer(added)


@router.post("/tariffs/{id}/withdrawals", response_model=WithdrawnDefinition)
def withdraw_definition(
    ledger: TheLedger, actor: Actor, tariff: Tariff, body: DefinitionWithdrawal
) -> Response:
    """Takes back a definition that should never have been added. Its versions stay, superseded."""
    with ledger.write() as connection:
        by = Provenance(actor, body.reason)
        return answer(definitions.withdraw_definition(connection, tariff, body.valid_from, by))
