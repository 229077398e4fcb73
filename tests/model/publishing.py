"""Which of a timeline's sheets a run publishes, and what decisions on many of them amount to."""

from tests.model.books import TARIFFS
from tests.model.days import in_force, plus
from tests.model.timelines import timelines_of


def last_due(books, tariff, timeline, today):
    due = [books.released.get(tariff, ""), *books.published[tariff]]
    settled = max(due)
    for day in [*timeline.sheets, *([timeline.stops_on] if timeline.stop else [])]:
        if day > settled and plus(day, -books.definition_on(tariff, day).get("lead_days", 0)) > today:
            break
        due.append(day)
    return max(due)


def publish(books, tariff, timeline, horizon):
    """Returns the crossings that this reaches. Behind a hold, the published sheets stand."""
    old = books.published[tariff]
    new = {day: sheet for day, sheet in timeline.sheets.items() if day <= horizon}
    new |= {day: sheet for day, sheet in old.items() if timeline.waits_on(day)}
    books.published[tariff] = new
    books.ever_published[tariff] |= new
    crossings = {crossing for day, crossing in timeline.crossings if day <= horizon}
    for day, sheet in old.items():
        if day not in new:
            crossings.add("a sheet is suspended" if day >= timeline.stops_on else "a sheet is withdrawn")
        elif new[day].figures != sheet.figures:
            crossings.add("a price is restated")
    return crossings


def keep_values(books, tariff, new_days):
    """Notes what was known when these days got a version, in case revisions are ignored."""
    kept = books.kept[tariff]
    for day, sheet in books.published[tariff].items():
        read = [input["series"] for input in sheet.definition["inputs"].values() if "series" in input]
        known = {
            series: dict(values)
            for series, values in books.values.items()
            if series in read or ("future" in read and series.startswith("future"))
        }
        if sheet.definition.get("revisions") != "ignore":
            if any(day <= new for new in new_days):
                kept[day] = known
        elif day in new_days:
            kept[day] = known | kept.get(day, {})
    for day in kept.keys() - books.published[tariff].keys():
        definition = in_force(books.definitions[tariff], day)
        if definition and definition.get("revisions") != "ignore":
            del kept[day]


def release(books, timelines, tariff, day):
    """Whether there was a date to release. Cited tariffs come along, as far as those dates."""
    settled = max([books.released.get(tariff, ""), *books.published[tariff]])
    sheets = [sheet for sheet in timelines[tariff].sheets.values() if settled < sheet.day <= day]
    for sheet in reversed(sheets):
        books.released[tariff] = day
        for input in sheet.definition["inputs"].values():
            if "tariff" in input:
                release(books, timelines, input["tariff"], sheet.day)
    return bool(sheets)


def approve_all(books, today):
    """Also the dates that wait behind others, and what is cited. Returns the nets by tariff and day."""
    approved = {}
    while sheet := _first_waiting(books, today):
        books.verdicts[sheet.figures] = "approved"
        approved[sheet.definition["id"], sheet.day] = sheet.nets
    return approved


def approve_cited_too(books, listed, today):
    """A held sheet is listed for a tariff that cites it, also while a guarantee leaves it unread."""
    approved = {}
    for tariff, day in sorted(listed, key=lambda place: place[1]):
        timelines = timelines_of(books)
        sheet = timelines[tariff].proposal
        is_cited = any(
            _cites_when_due(books, other, timelines[other], tariff, day, today) for other in TARIFFS
        )
        if is_cited and sheet and sheet.day == day:
            books.verdicts[sheet.figures] = "approved"
            approved[tariff, day] = sheet.nets
    return approved


def _cites_when_due(books, tariff, timeline, cited, day, today):
    definition = books.definition_on(tariff, day)
    cites = definition and any(input.get("tariff") == cited for input in definition["inputs"].values())
    return cites and day <= last_due(books, tariff, timeline, today)


def _first_waiting(books, today):
    timelines = timelines_of(books)
    for tariff in TARIFFS:
        timeline = timelines[tariff]
        if timeline.waits_on(last_due(books, tariff, timeline, today)):
            while timeline.proposal is None:
                inputs = books.definition_on(tariff, timeline.stops_on)["inputs"].values()
                tariff = next(input["tariff"] for input in inputs if "tariff" in input)
                timeline = timelines[tariff]
            return timeline.proposal
    return None
