"""A real SMTP server on loopback."""

import email
import email.policy

from aiosmtpd.controller import Controller

from tests.support.commands import free_port


class MailServer:
    def __init__(self, **options):
        self.mails, self.recipients, self.answer = [], [], "250 OK"
        self._server = Controller(
            self, "127.0.0.1", free_port(), ready_timeout=60, server_hostname="mail.test", **options
        )
        self._server.start()
        self.settings = {
            "TARIFWERK_MAIL_TO": "Jörg Müller <preise@example.org>; it@example.org",
            "TARIFWERK_MAIL_FROM": "tarifwerk@example.org",
            "TARIFWERK_MAIL_LANGUAGE": "en",
            "TARIFWERK_SMTP_HOST": "127.0.0.1",
            "TARIFWERK_SMTP_PORT": str(self._server.port),
            "TARIFWERK_SMTP_SECURITY": "none",
        }

    async def handle_DATA(self, server, session, envelope):
        if self.answer.startswith("250"):
            self.recipients = envelope.rcpt_tos
            self.mails.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return self.answer

    def lines(self, number=-1):
        return self.mails[number].get_content().splitlines()

    def close(self):
        self._server.stop()
