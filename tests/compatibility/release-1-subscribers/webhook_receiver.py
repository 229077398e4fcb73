"""Receives webhooks on loopback: WEBHOOK_SECRET=whsec_... python webhook_receiver.py PORT"""

import os
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer

from standardwebhooks import Webhook, WebhookVerificationError
from timeline import Timeline

webhook, timeline = Webhook(os.environ["WEBHOOK_SECRET"]), Timeline()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("content-length", 0)))
        try:
            event = webhook.verify(body, dict(self.headers))  # the bytes as they came, not parsed first
        except WebhookVerificationError:
            self.send_error(401)
            return
        timeline.keep(event)
        self.send_response(204)
        self.end_headers()


HTTPServer.request_queue_size = 16  # a notifier opens up to eight connections at once
HTTPServer(("127.0.0.1", int(sys.argv[1])), Receiver).serve_forever()
