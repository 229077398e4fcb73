"""The digest when a person asks for it, for instance to try the settings. It marks nothing as told."""

from tarifwerk.mail.digest import Digest, compose
from tarifwerk.mail.sending import send_mail
from tarifwerk.mail.settings import mail_settings
from tarifwerk.operations.concerns import concerns
from tarifwerk.operations.status import Status
from tarifwerk_tariffs.errors import Refused


def digest_now(status: Status, *, send: bool) -> Digest:
    settings = mail_settings()
    digest = compose(concerns(status), (), settings.mail_language)
    if send:
        if status.rehearsal:
            raise Refused("this ledger is a rehearsal, and sends no mail")
        if not settings.mail_to:
            raise Refused("the digest has no recipient: set TARIFWERK_MAIL_TO")
        send_mail(settings, digest.subject, digest.text)
    return digest
