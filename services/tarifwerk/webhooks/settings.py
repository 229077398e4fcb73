"""What the operator decides about webhooks."""

from typing import Annotated

from pydantic import Field, field_validator
from pydantic_settings import NoDecode

from tarifwerk.settings import Environment
from tarifwerk.webhooks.targets import Network, read_networks


class WebhookSettings(Environment):
    webhook_allowed_networks: Annotated[tuple[Network, ...], NoDecode] = ()
    webhook_timeout_seconds: float = Field(default=20, gt=0, le=300)  # for one whole attempt

    @field_validator("webhook_allowed_networks", mode="before")
    @classmethod
    def _listed(cls, value: object) -> object:
        return read_networks(value) if isinstance(value, str) else value
