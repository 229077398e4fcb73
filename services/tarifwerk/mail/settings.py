"""Who gets the digest, and through which server."""

import re
from email.utils import getaddresses
from typing import Literal

from pydantic import Field, NonNegativeFloat, SecretStr, field_validator

from tarifwerk.settings import Environment
from tarifwerk_tariffs.errors import Refused

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


class MailSettings(Environment):
    mail_to: str = ""  # without it, nothing is sent
    mail_from: str = ""
    mail_language: Literal["de", "en"] = "de"
    mail_pause_minutes: NonNegativeFloat = Field(default=15, le=100_000)
    smtp_host: str = "localhost"
    smtp_port: int | None = Field(default=None, gt=0, lt=65536)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_user: str = ""
    smtp_password: SecretStr = SecretStr("")

    @property
    def port(self) -> int:
        return self.smtp_port or _USUAL_PORTS[self.smtp_security]

    @field_validator("mail_to", "mail_from")
    @classmethod
    def _addresses(cls, typed: str) -> str:
        listed = typed.replace(";", ",").strip(", ")  # Outlook separates them so
        found = [address for _, address in getaddresses([listed])] if listed else []
        if not listed.isprintable() or not all(re.fullmatch(r"[^@\s]+@[^@\s]+", one) for one in found):
            raise ValueError("write addresses like preise@example.org, with commas between them")
        return listed


def mail_settings() -> MailSettings:
    settings = MailSettings()
    if settings.mail_to and not settings.mail_from:
        raise Refused("the digest needs a sender: set TARIFWERK_MAIL_FROM")
    if settings.smtp_user and settings.smtp_security == "none":
        raise Refused("a password is not sent unencrypted: set TARIFWERK_SMTP_SECURITY to starttls or tls")
    return settings
