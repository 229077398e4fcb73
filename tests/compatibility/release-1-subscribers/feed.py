"""Fetches the price events that are new since its last run: python feed.py http://127.0.0.1:8000"""

import os
import sys
from pathlib import Path

import httpx
from timeline import Timeline

LIMIT = 100

timeline, saved = Timeline(), Path("cursor.txt")
cursor = (saved.exists() and saved.read_text()) or "0"
token = os.environ.get("API_TOKEN")  # not needed on loopback
with httpx.Client(base_url=sys.argv[1], headers={"authorization": f"Bearer {token}"} if token else {}) as api:
    while True:
        page = api.get("/api/v1/events", params={"after": cursor, "limit": LIMIT}).raise_for_status().json()
        for event in page["items"]:
            timeline.keep(event)
        saved.write_text(cursor := page["next"])  # after the events, so that a crash only repeats some
        if len(page["items"]) < LIMIT:
            break
