"""Reads the price events as the consumer group `billing`: python consumer_group.py BUS_URL"""

import sys

from tarifwerk_contracts.subscriber import PriceBook, follow_stream

book = PriceBook("prices.db", on_event=lambda event: print(event.id, flush=True))
follow_stream(book, sys.argv[1], group="billing")
