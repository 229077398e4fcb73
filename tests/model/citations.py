"""Which row of another tariff an input cites, and in which unit."""

from contextlib import suppress

from tests.model.arithmetic import Stop, input_names, is_chained, is_convertible
from tests.model.days import in_force
from tests.model.rows import rows_of, successor


class Citation:
    def __init__(self, books, definition, name):
        self.books, self.definition, self.name = books, definition, name
        self.input, self.start = definition["inputs"][name], definition["valid_from"]
        self.cited = books.definitions[self.input["tariff"]]
        self.before = books.definition_before(definition)

    def key_on(self, day):
        key, meant_before = self._followed(day), None
        if self.before and self._cites_alike(self.before) and day >= self.start:
            with suppress(Stop):
                meant_before = Citation(self.books, self.before, self.name)._followed(day)
        if meant_before not in (None, key):
            raise Stop("the key was copied after its row had moved")
        return key

    def unit(self, day):
        if "unit" in self.input:
            return self.input["unit"]
        unit = self._unit_when_named(day)
        if self.before and self._reads_alike(self.before):
            with suppress(Stop):
                first = Citation(self.books, self.before, self.name).unit(self.start)
                return first if is_convertible(first, unit) else unit
        return unit

    def _followed(self, day):
        """A row may be missing for a while. If it is gone, recording the citation again names another."""
        named_on, namings = self._namings(day)
        first, last = (in_force(self.cited, each) for each in (named_on, day))
        if last is None:
            raise Stop("the cited tariff is not valid")
        since, until = sorted([first["valid_from"], last["valid_from"]])
        path = [
            self.cited[start]
            for start in sorted(self.cited, reverse=day < named_on)
            if since <= start <= until
        ]
        for _, _, row in namings:
            for definition in path:
                found = successor(row, rows_of(definition))
                row = found or row
            if found:
                return found.key
        raise Stop("the cited row is gone")

    def _unit_when_named(self, day):
        named_on, namings = self._namings(day)
        _, cited, row = namings[-1]
        for citing, *earlier in reversed(namings):
            if not self._reads_alike(citing):
                break
            cited, row = earlier
        now = in_force(self.cited, named_on)
        corrected = successor(row, rows_of(now)) if now["valid_from"] == cited["valid_from"] else None
        return corrected.unit if corrected and _is_relabelled(row, corrected) else row.unit

    def _namings(self, day):
        """The day whose table the key refers to, and the row that it named each time it was recorded."""
        for named_on in [self.start, *sorted(start for start in self.cited if self.start < start <= day)]:
            if now := in_force(self.cited, named_on):
                for recordings in (self._recordings(named_on), [(self.definition, now)]):
                    rows = [(*pair, row) for pair in recordings for row in rows_of(pair[1])]
                    if namings := [naming for naming in rows if naming[2].key == self.input["price"]]:
                        return named_on, namings
        raise Stop(f"there is no {self.input['price']}")

    def _recordings(self, day):
        """The citing definition and the cited one of the day, each time that the citation was recorded."""
        recordings = []
        for at, state in enumerate(self.books.recorded):
            citing = state[self.definition["id"]].get(self.start)
            if citing is None or not self._cites_alike(citing):
                recordings = []
            elif not recordings or citing != recordings[-1][0]:
                cited = (in_force(later[self.input["tariff"]], day) for later in self.books.recorded[at:])
                recordings.append((citing, next(filter(None, cited))))
        return recordings

    def _cites_alike(self, other):
        input = other["inputs"].get(self.name, {})
        return (input.get("tariff"), input.get("price")) == (self.input["tariff"], self.input["price"])

    def _reads_alike(self, other):
        """Neither states a unit, and no component that reads the price has changed its own."""
        if self.name not in other["inputs"] or "unit" in other["inputs"][self.name]:
            return False
        units = {row.name: row.unit for row in rows_of(other)}
        readers = [row for row in rows_of(self.definition) if self.name in input_names(row.formula)]
        return all(units.get(row.name, row.unit) == row.unit for row in readers)


def _is_relabelled(old, new):
    """The figure is the same, whatever the unit."""
    if any(old.entry.get(key) != new.entry.get(key) for key in ("price", "base")):
        return False
    if "previous" in (old.component.get("price"), new.component.get("price")):
        return False
    return "price" in new.entry or (old.formula == new.formula and not is_chained(new.formula))
