"""What the operator decides about webhooks."""

from typing import Annotated

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import NoDecode

from tarifwerk.settings import Environment
from tarifwerk.webhooks.targets import Network, read_networks

_SHORTEST_KEY = 32


class WebhookSettings(Environment):
    webhook_allowed_networks: Annotated[tuple[Network, ...], NoDecode] = ()
    webhook_timeout_seconds: float = Field(default=20, gt=0, le=300)  # for one whole attempt
    webhook_log_days: float = Field(default=90, gt=0, le=36_500)  # how long a delivered entry is kept
    secrets_key: Annotated[tuple[SecretStr, ...], NoDecode] = ()  # the new one first, while it is changed

    @field_validator("webhook_allowed_networks", mode="before")
    @classmethod
    def _listed(cls, value: object) -> object:
        return read_networks(value) if isinstance(value, str) else value

    @field_validator("secrets_key", mode="before")
    @classmethod
    def _keys(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        keys = [key.strip() for key in value.split(",")]
        if any(len(key) < _SHORTEST_KEY for key in keys):
            raise ValueError(f"a key has at least {_SHORTEST_KEY} characters: use `openssl rand -hex 32`")
        return keys
