"""Versions that the pricing rules of an earlier release made.

No old engine is kept, so where today's rules give other figures, these cannot be proved. That must not
become a forger's excuse: it counts only for a tariff that meets a rule that changed, and all that is the
same under any rules is still checked.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tarifwerk.audit.comparing import Difference, differences
from tarifwerk.audit.findings import Divergence, Failure
from tarifwerk.ledger.definition_history import DefinitionRow
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.versions import Version, in_force
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline import upgrade
from tarifwerk_tariffs.timeline.approvals import fingerprint
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet, with_vat
from tarifwerk_tariffs.timeline.thresholds import moves_more_than
from tarifwerk_tariffs.timeline.walk import Stop, Timeline
from tarifwerk_tariffs.values.exact import Rational


@dataclass
class EarlierRules:
    tariff: str
    record: Record
    definitions: Sequence[DefinitionRow]  # its own
    revised: int  # the last change that could alter a sheet made before it

    @property
    def upgraded(self) -> int | None:
        """The last change that earlier rules took in. None if they never priced the tariff."""
        return self.record.upgrades.get(self.tariff)

    def made(self, versions: Sequence[Version]) -> list[Version]:
        """They come first: once today's rules have made a version, no later one can claim others."""
        old = []
        for version in versions if self.upgraded is not None else ():
            has_new_rules = version.content and version.sheet.rules >= RULES
            if has_new_rules or version.known > (self.upgraded or 0):
                break
            old.append(version)
        return old

    def may_differ(self, day: date, known: int) -> bool:
        """Rules 2 changed what is carried across definitions, citations, waivers, units and revisions."""
        own = [row for row in self.definitions if row.change <= known]
        begun = [self.record.compiled(row) for row in own if row.valid_from <= day]
        if len(begun) != 1 or begun[0] is None:
            return len(begun) > 1
        compiled = begun[0]
        waivers = (row for row in self.record.decisions if row.tariff == self.tariff and row.kind == "waived")
        recorded = (self.record.observations.get(id, ()) for id in compiled.series_used())
        return (
            bool(compiled.tariffs_cited())
            or compiled.definition.revisions == "ignore"
            or any(row.valid_from <= day and row.change <= known for row in waivers)
            or any(len({row.unit for row in rows if row.change <= known}) > 1 for rows in recorded)
        )

    def may_be_outdated(self, old: Sequence[Version]) -> bool:
        """If not, what stood at the upgrade need not be computed a second time."""
        upgraded = self.upgraded or 0
        is_fresh = all(version.known >= min(self.revised, upgraded) for version in in_force(old))
        return not is_fresh or self.may_differ(date.max, upgraded)

    def impossible(
        self, version: Version, timeline: Timeline, compiled: CompiledDefinition
    ) -> Iterator[Difference]:
        """What no rules would have stored."""
        sheet = version.sheet
        yield from differences(sheet.definition, compiled.digest, "definition")
        yield from differences(sheet.vat, timeline.inputs.vat(compiled, version.valid_from), "vat")
        for key, price in sheet.prices.items():
            gross = with_vat(price["unit"], price["net"], sheet.vat)["gross"]
            yield from differences(price["gross"], gross, f"prices/{key}/gross")
        for name, by_date in sheet.inputs.items():
            for day, evidence in by_date.items():
                for period, value in evidence.get("observations", {}).items():
                    if not self._was_observed(evidence["series"], period, value, version.known):
                        message = Message("{value} was never recorded", value=value)
                        yield f"inputs/{name}/{day}/observations/{period}", message

    def lacks_approval(self, version: Version, before: Sheet | None, limit: Decimal | str | None) -> bool:
        """By release 1's rule, which compared only prices of the same key, with the sheet before."""
        if limit is None:
            return False
        sheet = version.sheet
        if isinstance(limit, Decimal):
            earlier = before.prices if before else {}
            pairs = [(earlier[key], price) for key, price in sheet.prices.items() if key in earlier]
            if not any(
                old["unit"] != new["unit"]
                or moves_more_than(limit, Rational(old["net"]), Rational(new["net"]))
                for old, new in pairs
            ):
                return False
        about = (self.tariff, fingerprint(sheet))
        verdicts = [
            r.kind
            for r in self.record.decisions
            if (r.tariff, r.figures) == about and r.change <= version.known
        ]
        return verdicts[-1:] != ["approved"]

    def left_at_upgrade(
        self, old: Sequence[Version], versions: Sequence[Version], timeline: Timeline
    ) -> Iterator[Divergence | Failure]:
        """The versions that stood at the upgrade, against what today's rules give from the facts then."""
        published = {version.valid_from: version for version in in_force(old)}
        standing = {version.valid_from: version for version in in_force(versions)}
        sheets, stop = timeline.sheets(through=max(published, default=date.min))
        recomputed = {sheet.valid_from: sheet for sheet in sheets}
        for day in sorted(published.keys() | recomputed.keys()):
            version = published.get(_last_until(published, day))
            is_stopped = stop.reason and stop.on and stop.on <= day
            sheet = None if is_stopped else recomputed.get(_last_until(recomputed, day))
            if version is None or (sheet and sheet.charges_the_same_as(version.sheet)):
                continue
            if self.may_differ(day, self.upgraded or 0) or (sheet is None and not stop.missing):
                stands = standing.get(_last_until(standing, day)) == version
                yield divergence(version, day, sheet, stop, stands=stands)
            elif not any(compiled.definition.approval for compiled in timeline.definitions):
                message = Message("was outdated before the upgrade, and no change of the rules explains it")
                yield Failure(self.tariff, version.version, "content", message)

    def _was_observed(self, series: str, period: str, value: str, known: int) -> bool:
        recorded = self.record.observations.get(series, ())
        return any(row.period == period and row.value == value and row.change <= known for row in recorded)


def differences_of_any_release(stored: Sheet, recomputed: Sheet) -> Iterator[Difference]:
    """In the fields that every release stores."""
    for name in ("cause", "definition", "vat", "prices", "inputs", "carried"):
        if getattr(stored, name) != getattr(recomputed, name):
            yield from differences(getattr(stored, name), getattr(recomputed, name), name)


def divergence(version: Version, day: date, sheet: Sheet | None, stop: Stop, *, stands: bool) -> Divergence:
    if sheet:
        message = Message("{differences}", differences=upgrade.differences(version.sheet, sheet))
    else:
        message = Message(
            "today's rules give no sheet: {why}", why=stop.why or Message("nothing changes then")
        )
    return Divergence(version.tariff, version.version, day, version.sheet.rules, stands, message)


def _last_until(by_date: Mapping[date, object], day: date) -> date:
    return max((then for then in by_date if then <= day), default=date.min)
