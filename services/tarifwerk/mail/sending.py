"""Hands one mail to the SMTP server."""

import logging
import smtplib
import ssl
from contextlib import closing, suppress
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr

from tarifwerk.errors import Unavailable
from tarifwerk.mail.settings import MailSettings

log = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 20
_LONGEST_CAUSE = 300


def send_mail(settings: MailSettings, subject: str, text: str) -> None:
    try:
        with closing(_connect(settings)) as server:
            if settings.smtp_security == "starttls":
                server.starttls(context=ssl.create_default_context())
            if settings.smtp_user:
                server.login(settings.smtp_user, settings.smtp_password.get_secret_value())
            refused = server.send_message(_mail(settings, subject, text))
            with suppress(OSError):  # the server has taken the mail, which must not be sent again
                server.quit()
    except (OSError, UnicodeError) as error:
        cause = (
            type(error).__name__ if isinstance(error, UnicodeError) else str(error)
        )  # or it quotes the password
        raise Unavailable(
            "the digest could not be sent: {cause}. Check the settings TARIFWERK_SMTP_*",
            cause=cause[:_LONGEST_CAUSE],
        ) from None
    if refused:
        log.warning("the mail server refused the digest for %s", ", ".join(refused))


def _connect(settings: MailSettings) -> smtplib.SMTP:
    host, port = settings.smtp_host, settings.port
    if settings.smtp_security == "tls":
        return smtplib.SMTP_SSL(host, port, timeout=_TIMEOUT_SECONDS, context=ssl.create_default_context())
    return smtplib.SMTP(host, port, timeout=_TIMEOUT_SECONDS)


def _mail(settings: MailSettings, subject: str, text: str) -> EmailMessage:
    mail = EmailMessage()
    mail["From"], mail["To"], mail["Subject"] = settings.mail_from, settings.mail_to, subject
    mail["Date"] = formatdate(usegmt=True)
    mail["Message-ID"] = make_msgid(domain=parseaddr(settings.mail_from)[1].rpartition("@")[2])
    mail["Auto-Submitted"] = "auto-generated"  # so that no out-of-office reply comes back
    mail.set_content(text, cte="quoted-printable")
    return mail
