"""Fetches the price events that are new since its last run: python feed.py http://127.0.0.1:8000"""

import os
import sys

from tarifwerk_contracts.subscriber import PriceBook, read_feed

book = PriceBook("prices.db", on_event=lambda event: print(event.id, flush=True))
read_feed(book, sys.argv[1], token=os.environ.get("API_TOKEN"))
