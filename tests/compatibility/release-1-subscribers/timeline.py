"""A subscriber's copy of the ledger's timeline. Events may come twice and in any order."""

import json
import sqlite3

CHANGED, WITHDRAWN = "tarifwerk.price.changed.v1", "tarifwerk.price.withdrawn.v1"


class Timeline:
    def __init__(self, path="timeline.db"):
        self.db = sqlite3.connect(path)
        self.db.execute(
            "CREATE TABLE IF NOT EXISTS events (id PRIMARY KEY, tariff, valid_from, version, type, data)"
        )

    def keep(self, event):
        """Returns only when the event is stored, so acknowledge it afterwards."""
        if event["type"] not in (CHANGED, WITHDRAWN):
            return
        data = event["data"]
        row = (event["id"], data["tariff"], data["valid_from"], data["version"], event["type"])
        with self.db:
            insert = "INSERT OR IGNORE INTO events VALUES (?, ?, ?, ?, ?, ?)"
            if self.db.execute(insert, (*row, json.dumps(data))).rowcount:
                print(event["id"], event["type"], data["valid_from"], flush=True)

    def sheet(self, tariff, day):
        """The sheet for a day such as "2011-07-01", or None where the tariff has no price."""
        highest_of_each_date = self.db.execute(
            "SELECT type, data, max(version) FROM events WHERE tariff = ? AND valid_from <= ?"
            " GROUP BY valid_from ORDER BY valid_from DESC",
            (tariff, day),
        ).fetchall()
        for type, stored, _ in highest_of_each_date:
            data = json.loads(stored)
            if type == CHANGED:
                return data if day <= (data["valid_until"] or day) else None
            if data["blocked"]:
                return None
        return None
