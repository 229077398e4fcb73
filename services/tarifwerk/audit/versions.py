"""Recomputes one tariff's versions and events. No I/O, so that it serves a ledger and an evidence file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from tarifwerk.audit.comparing import Difference, event_differences, version_differences
from tarifwerk.audit.damage import as_finding
from tarifwerk.audit.earlier_rules import EarlierRules, differences_of_any_release, divergence
from tarifwerk.audit.findings import Divergence, Failure, Range
from tarifwerk.ledger.lateness import is_late_version
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.price_events import price_changed, price_withdrawn
from tarifwerk.ledger.versions import Version, content_of, in_force, repriced
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.walk import Stop

_FIELDS_NAMED = 5  # for each version; one wrong input moves every price

Standing = dict[date, tuple[Version, Sheet]]  # the versions in force, in the order of their dates


@dataclass
class VersionAudit:
    tariff: str
    source: str
    facts: Callable[[int], Facts]  # as known after a change
    unheld_facts: Callable[[int], Facts]
    earlier_rules: EarlierRules
    dates: Range
    checked: int = 0
    failures: list[Failure] = field(default_factory=list)
    divergences: list[Divergence] = field(default_factory=list)
    old: Sequence[Version] = ()  # by earlier rules
    # By date: the latest version, with its sheet as recomputed. Stored figures never enter a later check.
    _latest: dict[date, tuple[Version, Sheet | None]] = field(default_factory=dict)
    _last_priced: dict[date, Version] = field(default_factory=dict)
    _numbers: dict[date, int] = field(default_factory=dict)  # of each date's latest version, reissued or not

    def run(self, versions: Sequence[Version], events: Mapping[int, Outgoing]) -> "VersionAudit":
        with as_finding(self.failures, self.tariff, None, "content"):
            self.old = self.earlier_rules.made(repriced(versions))
        old_numbers = {version.version for version in self.old}
        for version in versions:
            if version.reissue is not None:
                self._pass_reissued(version)
                continue
            sheet = None
            with as_finding(self.failures, self.tariff, version.version, "content"):
                if self.dates.includes(version.valid_from):
                    self.checked += 1
                    check = self._check_old if version.version in old_numbers else self._recompute
                    sheet = check(version, events.get(version.position))
                elif version.content:
                    sheet = version.sheet
            self._latest[version.valid_from] = version, sheet
            self._numbers[version.valid_from] = version.version
            if version.content:
                self._last_priced[version.valid_from] = version
        if (
            self.old
            and not self.failures
            and (self.divergences or self.earlier_rules.may_be_outdated(self.old))
        ):
            with as_finding(self.failures, self.tariff, None, "upgrades"):
                self._compare_at_upgrade(repriced(versions))
        return self

    @property
    def standing(self) -> Standing:
        return {day: (version, sheet) for day, (version, sheet) in sorted(self._latest.items()) if sheet}

    def _pass_reissued(self, version: Version) -> None:
        """It changes nothing, as reissues.py proves. So the version that it repeats goes on standing here."""
        self.checked += self.dates.includes(version.valid_from)
        self._latest.setdefault(version.valid_from, (version, None))
        self._numbers[version.valid_from] = version.version

    def _recompute(self, version: Version, event: Outgoing | None) -> Sheet | None:
        day, timeline = version.valid_from, self.facts(version.known).timeline(self.tariff)
        before = self._as_published(self._day_before(day))
        sheets, stop = timeline.sheets(after=before, through=day)
        sheet = sheets.pop() if sheets and sheets[-1].valid_from == day else None
        self._fail_skipped(version, sheets)
        before = sheets[-1] if sheets else before
        if sheet:
            definition = timeline.lineage.last_begun(day).definition
            late = is_late_version(definition.notice, sheet, version.published_on, self._last_priced.get(day))
            self._check_priced(version, event, definition, sheet, before, late=late)
        elif version.content:
            self._fail_sheetless(version, stop)
            return version.sheet
        elif stop.state in ("current", "blocked"):
            self._check_withdrawn(version, event, stop.reason)
        else:
            self._fail(version, "content", Message("withdraws the sheet of {day} without cause", day=day))
        return sheet

    def _check_old(self, version: Version, event: Outgoing | None) -> Sheet | None:
        """Gives today's sheet if it has the same figures, and else the stored one."""
        day, timeline = version.valid_from, self.unheld_facts(version.known).timeline(self.tariff)
        day_before, may_differ = self._day_before(day), self.earlier_rules.may_differ(day, version.known)
        sheets, stop = timeline.sheets(after=self._latest[day_before][1] if day_before else None, through=day)
        if may_differ and version.content and not (sheets and sheets[-1].charges_the_same_as(version.sheet)):
            sheets, stop = timeline.sheets(through=day)  # today's rules may have restated an earlier date
        sheet = sheets.pop() if sheets and sheets[-1].valid_from == day else None
        if not may_differ:
            self._fail_skipped(version, sheets)
        if version.content is None:
            if sheet and not may_differ:
                self._fail(version, "content", Message("withdraws the sheet of {day} without cause", day=day))
            self._check_withdrawn(version, event, "" if version.reason == "suspension" else None)
            return None
        stored, compiled, before = version.sheet, timeline.definition_on(day), self._as_published(day_before)
        is_excused = may_differ or (stop.state == "blocked" and not stop.missing)
        if compiled is None or not (sheet or is_excused):
            self._fail_sheetless(version, stop)
            return stored
        if sheet and not may_differ:
            self._report(version, differences_of_any_release(stored, sheet))
        else:
            self._report(version, self.earlier_rules.impossible(version, timeline, compiled))
        if self.earlier_rules.lacks_approval(version, before, compiled.definition.approval):
            self._fail(version, "content", Message("was published without its approval"))
        self._check_priced(
            version, event, compiled.definition, replace(stored, rules=1), before, late=version.late
        )
        if sheet and sheet.charges_the_same_as(stored):
            return sheet
        self.divergences.append(divergence(version, day, sheet, stop, stands=False))
        return stored

    def _compare_at_upgrade(self, versions: Sequence[Version]) -> None:
        """A version that stood at the upgrade is judged by the facts then, as the repricer judges it."""
        stood = {version.version for version in in_force(self.old)}
        listed = {found.version: found for found in self.divergences if found.version not in stood}
        timeline = self.unheld_facts(self.earlier_rules.upgraded or 0).timeline(self.tariff)
        for found in self.earlier_rules.left_at_upgrade(self.old, versions, timeline):
            if isinstance(found, Failure):
                self.failures.append(found)
            elif self.dates.includes(found.valid_from) and (found.in_force or found.version not in listed):
                listed[found.version] = found
        self.divergences = [listed[number] for number in sorted(listed)]

    def _check_priced(
        self,
        version: Version,
        event: Outgoing | None,
        definition: Definition,
        sheet: Sheet,
        before: Sheet | None,
        *,
        late: bool,
    ) -> None:
        old, _ = self._latest.get(version.valid_from, (None, None))
        is_correction = old is not None and old.reissue is None  # a restore withdraws dates that had no sheet
        expected = self._in_its_place(version)._replace(
            valid_until=definition.valid_until,
            reason="correction" if is_correction else sheet.cause,
            late=late,
            content=content_of(sheet),
        )
        compared = self._as_published(version.valid_from) or before
        self._compare(
            version, expected, event, price_changed(self.source, expected, definition, sheet, compared)
        )

    def _check_withdrawn(self, version: Version, event: Outgoing | None, blocked_by: str | None) -> None:
        reason = "withdrawal" if blocked_by is None else "suspension"
        expected = self._in_its_place(version)._replace(
            reason=reason, valid_until=None, late=False, content=None
        )
        if expected.supersedes is None:
            self._fail(version, "content", Message("withdraws a date that had no sheet"))
        family = self.earlier_rules.record.history.family(self.tariff, version.known)
        self._compare(version, expected, event, price_withdrawn(self.source, expected, blocked_by, family))

    def _in_its_place(self, version: Version) -> Version:
        old, _ = self._latest.get(version.valid_from, (None, None))
        if old and old.content == version.content and (version.content or old.reason == version.reason):
            self._fail(version, "content", Message("only repeats version {old}", old=old.version))
        return version._replace(supersedes=self._numbers.get(version.valid_from))

    def _compare(
        self, version: Version, expected: Version, event: Outgoing | None, announced: Outgoing
    ) -> None:
        if version == expected or not self._report(version, version_differences(version, expected)):
            self._check_event(version, event, announced)

    def _check_event(self, version: Version, stored: Outgoing | None, expected: Outgoing) -> None:
        if stored is None:
            self._fail(version, "event", Message("is missing from the ledger"))
        elif stored != expected:
            self._report(version, event_differences(stored, expected))

    def _day_before(self, day: date) -> date | None:
        return max((then for then, (_, sheet) in self._latest.items() if sheet and then < day), default=None)

    def _as_published(self, day: date | None) -> Sheet | None:
        """Events compare with what subscribers were told, also where today's rules give something else."""
        if day is None or day not in self._latest:
            return None
        version, sheet = self._latest[day]
        is_old = sheet and self.old and version.version <= self.old[-1].version
        return version.sheet if is_old else sheet

    def _fail_skipped(self, version: Version, skipped: Iterable[Sheet]) -> None:
        for sheet in skipped:
            message = Message("the sheet of {day} is missing before it", day=sheet.valid_from)
            self._fail(version, "valid_from", message)

    def _fail_sheetless(self, version: Version, stop: Stop) -> None:
        why = stop.why or Message("nothing changes then")
        self._fail(
            version, "valid_from", Message("{day} gets no sheet: {why}", day=version.valid_from, why=why)
        )

    def _report(self, version: Version, found: Iterable[Difference]) -> bool:
        causes_first = sorted(found, key=lambda difference: not difference[0].startswith("inputs"))
        for path, message in causes_first[:_FIELDS_NAMED]:
            self._fail(version, path, message)
        return bool(causes_first)

    def _fail(self, version: Version, field: str, message: Message) -> None:
        self.failures.append(Failure(self.tariff, version.version, field, message))
