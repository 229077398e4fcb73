"""Encrypts signing secrets with a key that stays outside the ledger, and so out of its backups."""

import base64
import hashlib
from collections.abc import Sequence
from contextlib import suppress

from pydantic import SecretStr

from tarifwerk.webhooks.settings import WebhookSettings

ENCRYPTED = "fernet:"


class Keyring:
    """The first key encrypts, and any decrypts. Without a key, secrets are stored as they are."""

    def __init__(self, keys: Sequence[SecretStr]) -> None:
        self._ciphers = []
        for key in keys:
            from cryptography.fernet import Fernet  # slow to import, and most ledgers have no key

            digest = hashlib.sha256(key.get_secret_value().encode(errors="surrogateescape")).digest()
            self._ciphers.append(Fernet(base64.urlsafe_b64encode(digest)))

    @classmethod
    def from_environment(cls) -> "Keyring":
        return cls(WebhookSettings().secrets_key)

    @property
    def has_key(self) -> bool:
        return bool(self._ciphers)

    def encrypt(self, secret: str) -> str:
        return ENCRYPTED + self._ciphers[0].encrypt(secret.encode()).decode() if self.has_key else secret

    def decrypt(self, stored: str, *, first_key_only: bool = False) -> str | None:
        """None if no key fits."""
        if not stored.startswith(ENCRYPTED):
            return stored
        from cryptography.fernet import InvalidToken

        for cipher in self._ciphers[:1] if first_key_only else self._ciphers:
            with suppress(InvalidToken):
                return cipher.decrypt(stored.removeprefix(ENCRYPTED).encode()).decode()
        return None

    def under_first_key(self, stored: str) -> str:
        """Unchanged if it is so already, or cannot be read."""
        if stored.startswith(ENCRYPTED) and self.decrypt(stored, first_key_only=True):
            return stored
        secret = self.decrypt(stored)
        return self.encrypt(secret) if secret else stored
