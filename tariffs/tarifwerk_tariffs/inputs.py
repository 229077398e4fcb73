"""Which value an input of one tariff has on a day, and had when a price was last set."""

from contextlib import suppress
from datetime import date
from typing import TYPE_CHECKING

from tarifwerk_tariffs.clauses import Contract
from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.exact import approximate, rational
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.readings import Reading, cited_reading, given_reading, in_unit, series_reading
from tarifwerk_tariffs.series import DAY
from tarifwerk_tariffs.units import is_index

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline import Timeline


class Inputs:
    def __init__(self, timeline: "Timeline") -> None:
        self._timeline = timeline
        self._facts = timeline.facts

    def vat(self, contract: Contract, day: date) -> str:
        if contract.definition.vat is not None:
            return approximate(rational(contract.definition.vat))
        return self._facts.vat(contract.vat_series or "", day)

    def current(self, contract: Contract, component: str, name: str, day: date) -> tuple[date, Reading]:
        """The date on which the input last entered the component, and its value."""
        entered, value_date = contract.reading_dates(component, name, day)
        return entered, self._read(contract, name, entered, value_date, day)

    def previous(
        self, contract: Contract, component: str, name: str, set_on: date, day: date
    ) -> tuple[date, Reading]:
        """The value that entered a price on `set_on`, perhaps under an earlier definition."""
        earlier, entered, value_date = self.origin(contract, component, name, set_on)
        reading = self._read(earlier, name, entered, value_date, day)
        if earlier is contract:
            return entered, reading
        old, new = earlier.definition.inputs[name], contract.definition.inputs[name]
        if old_unit := reading.evidence["unit"] or self._source_unit(old, value_date):
            reading = Reading(reading.value, reading.evidence | {"unit": old_unit})
            reading = in_unit(reading, new.unit or self._source_unit(new, day))
        return entered, reading

    def origin(self, contract: Contract, component: str, name: str, day: date) -> tuple[Contract, date, date]:
        """The definition by which the input is read for a price set that day, and its reading dates."""
        earlier = contract if day >= contract.definition.valid_from else self._timeline.contract_on(day)
        if earlier is None or name not in earlier.definition.inputs:
            return contract, day, day
        entered, value_date = earlier.reading_dates(component, name, day)
        old, new = earlier.definition.inputs[name], contract.definition.inputs[name]
        is_restated = earlier is contract or entered in new.given or self._is_rebased(old, new)
        return contract if is_restated else earlier, entered, value_date

    def changes_on(self, spec: Input, day: date) -> bool:
        """Whether an in-force value differs from the day before. Losing its value is a change too."""
        values = []
        for when in (day - DAY, day):
            try:
                values.append(self.from_source(spec, when).value)
            except Blocked:
                values.append(None)  # type: ignore[arg-type]
        return values[0] != values[1]

    def from_source(self, spec: Input, day: date) -> Reading:
        """The value in the series or the cited tariff, whatever the file gives."""
        if spec.tariff:
            price = self._facts.timeline(spec.tariff).price_on(spec.price or "", day)
            return cited_reading(spec, price["net"], price["unit"])
        return self._facts.reading(spec, day)

    def _read(self, contract: Contract, name: str, entered: date, value_date: date, day: date) -> Reading:
        definition = contract.definition
        spec = definition.inputs[name]
        if spec.given and (given := spec.given.get(entered, spec.given.get(value_date))) is not None:
            return given_reading(spec, given)
        if definition.revisions == "ignore" and spec.series and not spec.immediate:
            for version_date in (entered, day):
                if published := self._facts.series_when_published.get((definition.id, version_date)):
                    with suppress(Blocked):  # that version did not need the value
                        return series_reading(spec, published, value_date)
        return self.from_source(spec, value_date)

    def _is_rebased(self, old: Input, new: Input) -> bool:
        """Two indices cannot be compared. Two prices in force, such as two Netzentgelte, can."""
        series = self._facts.series.get(old.series or "")
        return old.series != new.series and (
            bool(old.window) or is_index(series.unit if series else old.unit)
        )

    def _source_unit(self, spec: Input, day: date) -> str | None:
        if spec.tariff:
            return self.from_source(spec, day).evidence["unit"]
        series = self._facts.series.get(spec.series or "")
        return series.unit if series else None
