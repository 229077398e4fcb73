"""A table of customers for letters, with its heads matched."""

from tarifwerk.costs.customers import HEADS, CustomerTable, read_customers
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS
from tarifwerk.ledger.database import Connection
from tarifwerk.user_tables import head_key, read_table
from tarifwerk.web.console.bindings import code_of
from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.matching import CONTRACT_HEADS, columns_of, guessed, notation_in
from tarifwerk.web.console.uploads import Upload
from tarifwerk_tariffs.errors import Refused

_UNUSED = "-"
_USUAL_HEADS = {
    "contract": CONTRACT_HEADS,
    "tariff": "tarif(-?id)?",
    "name": "kunde|kundenname|firma|vorname|nachname",
    "address": r"anschrift|adresse|stra(ss|ß)e.*|plz.*|postleitzahl|ort|wohnort",
    "kwh": r"(jahres)?verbrauch(\W+(in )?kwh\W*)?",
    "kw": r"(anschluss)?leistung(\W+(in )?kw\W*)?",
    "m2": r"m²|(wohn)?fläche(\W+(in )?m[²2]\W*)?",
    "m3": "m³",
    "lh": "l/h",
}


class Addressees:
    def __init__(self, upload: Upload, form: Form, family: str | None, options: dict[str, str]) -> None:
        self.upload, self.options = upload, options
        self._family, self._notation = family, notation_in(form)
        self.targets = [*(["contract"] if family else []), *HEADS, *options]
        table = read_table(upload.content, upload.name, (), self._notation)
        proposed = guessed(table.heads, {target: _USUAL_HEADS.get(target, "") for target in self.targets})
        self.columns = columns_of(table, form, proposed, self.targets)

    def code(self, connection: Connection) -> str:
        return code_of(connection, (self.upload.sha256, self.columns, self._notation))

    def customers(self) -> CustomerTable:
        matched = {column.head: column.target for column in self.columns if column.target}
        given = set(matched.values())
        if not given & {"contract", "tariff"} or not given.issuperset(REQUIRED_HEADS):
            raise Refused("choose the columns that hold the contract or tariff, the name and the address")
        # A head that is the name of a target would otherwise be used all the same.
        unused = [c.head for c in self.columns if not c.target and head_key(c.head) in self.targets]
        columns = {head: "tariff" if target == "contract" else target for head, target in matched.items()}
        return read_customers(
            self.upload.content,
            self.upload.name,
            REQUIRED_HEADS,
            columns | dict.fromkeys(unused, _UNUSED),
            self._notation,
            family=self._family if "contract" in given else None,
        )
