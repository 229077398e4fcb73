"""Every definition that was ever recorded for some tariffs, and which of them counted after a change."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import definitions
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.citations import Recording, cites_alike


class DefinitionRow(NamedTuple):
    tariff: str
    valid_from: date
    change: int
    digest: str | None
    content: str | None  # None: the definition is withdrawn


def read_definitions(connection: Connection, tariffs: Iterable[str]) -> list[DefinitionRow]:
    columns = (definitions.c[name] for name in DefinitionRow._fields)
    query = select(*columns).order_by(*definitions.primary_key)
    return [
        DefinitionRow(*row)
        for chunk in chunks(tariffs)
        for row in connection.execute(query.where(definitions.c.tariff.in_(chunk))).all()
    ]


class DefinitionHistory:
    def __init__(self, rows: Iterable[DefinitionRow] = ()) -> None:
        self.damaged: dict[str, str] = {}  # the tariffs with a definition that cannot be read, and why
        self._rows: dict[str, list[DefinitionRow]] = defaultdict(list)
        self._compiled: dict[DefinitionRow, CompiledDefinition | None] = {}
        self.extend(rows)

    def extend(self, rows: Iterable[DefinitionRow]) -> None:
        """With all rows of further tariffs."""
        for row in sorted(rows, key=lambda row: (row.valid_from, row.change)):
            self._rows[row.tariff].append(row)

    def compiled(self, row: DefinitionRow) -> CompiledDefinition | None:
        if row not in self._compiled:
            self._compiled[row] = None
            try:
                if row.content is not None:
                    definition = Definition.model_validate_json(row.content)
                    self._compiled[row] = CompiledDefinition(definition, row.digest)
            except ValueError:
                self.damaged[row.tariff] = f"the definition of {row.tariff} from {row.valid_from} is damaged"
        return self._compiled[row]

    def after(self, change: int) -> dict[str, list[CompiledDefinition]]:
        """By tariff, in the order of valid_from."""
        by_tariff = {tariff: self._after(tariff, change) for tariff in sorted(self._rows)}
        return {tariff: own for tariff, own in by_tariff.items() if own}

    def begun_by(self, tariff: str, day: date, change: int) -> CompiledDefinition | None:
        begun = [one for one in self._after(tariff, change) if one.definition.valid_from <= day]
        return begun[-1] if begun else None

    def family(self, tariff: str, change: int) -> str | None:
        """A tariff stays in its family, also when its definitions are withdrawn."""
        return family_among(self.compiled(row) for row in self._rows.get(tariff, ()) if row.change <= change)

    def ever(self, tariff: str) -> list[CompiledDefinition]:
        """Also those that were replaced or withdrawn."""
        return list(filter(None, map(self.compiled, self._rows.get(tariff, ()))))

    def latest_rows(self, tariff: str, change: int) -> list[DefinitionRow]:
        """One for each valid_from, withdrawals included."""
        latest = {row.valid_from: row for row in self._rows.get(tariff, ()) if row.change <= change}
        return list(latest.values())

    def by_digest(self, tariff: str, digest: str) -> CompiledDefinition | None:
        return next((self.compiled(row) for row in self._rows.get(tariff, ()) if row.digest == digest), None)

    def was_withdrawn(self, compiled: CompiledDefinition, after: int, until: int) -> bool:
        return any(row.content is None and row.change > after for row in self._recordings(compiled, until))

    def citations(self, change: int, citing: CompiledDefinition, name: str, day: date) -> list[Recording]:
        """Each time that `citing` was recorded with this citation, and what it cited for the day."""
        tariff = citing.definition.inputs[name].tariff or ""
        rows = [row for row in self._rows.get(tariff, ()) if row.valid_from <= day and row.change <= change]
        if len(rows) < 2:
            return []
        found: list[Recording] = []
        for row in reversed(self._recordings(citing, change)):
            recorded = self.compiled(row)
            if recorded is None or not cites_alike(recorded, citing, name):
                break
            # A tariff may be cited before it is there.
            moments = [row.change, *sorted(later.change for later in rows if later.change > row.change)]
            if cited := next(filter(None, (self.begun_by(tariff, day, then) for then in moments)), None):
                found.insert(0, Recording(recorded, cited))
        return found

    def _after(self, tariff: str, change: int) -> list[CompiledDefinition]:
        return list(filter(None, map(self.compiled, self.latest_rows(tariff, change))))

    def _recordings(self, compiled: CompiledDefinition, until: int) -> list[DefinitionRow]:
        own, start = self._rows.get(compiled.definition.id, ()), compiled.definition.valid_from
        return [row for row in own if row.valid_from == start and row.change <= until]


def family_among(own: Iterable[CompiledDefinition | None]) -> str | None:
    return next((one.definition.family for one in own if one and one.definition.family), None)
