"""Which of a timeline's sheets a run publishes, and what decisions on many of them amount to."""

from tests.model.books import TARIFFS
from tests.model.days import plus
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


def release(books, tariff, day):
    """Cited tariffs come along, as far as their prices are read."""
    books.released[tariff] = max(day, books.released.get(tariff, ""))
    for start, definition in books.definitions[tariff].items():
        for input in definition["inputs"].values():
            if "tariff" in input and start <= day:
                release(books, input["tariff"], day)


def approve_all(books, today):
    """Also the dates that wait behind others, and what is cited. Returns the nets by tariff and day."""
    approved = {}
    while sheet := _first_waiting(books, today):
        books.verdicts[sheet.figures] = "approved"
        approved[sheet.definition["id"], sheet.day] = {
            key: each.charged for key, each in sheet.prices.items()
        }
    return approved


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
