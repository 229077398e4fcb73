"""Receives webhooks on loopback: WEBHOOK_SECRET=whsec_... python webhook_receiver.py PORT"""

import os
import sys
from wsgiref.simple_server import WSGIServer, make_server

from tarifwerk_contracts.subscriber import PriceBook, webhook_app

book = PriceBook("prices.db", on_event=lambda event: print(event.id, flush=True))
WSGIServer.request_queue_size = 16  # a notifier opens up to eight connections at once
make_server("127.0.0.1", int(sys.argv[1]), webhook_app(book, os.environ["WEBHOOK_SECRET"])).serve_forever()
