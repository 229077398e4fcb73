"""The settings of the services. Each comes from the environment: `bus_url` from TARIFWERK_BUS_URL."""

from pathlib import Path
from typing import Any, Literal

from pydantic import PositiveFloat, PositiveInt, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message


class Environment(BaseSettings):
    """The base of each service's own settings."""

    model_config = SettingsConfigDict(env_prefix="TARIFWERK_", env_ignore_empty=True, frozen=True)

    def __init__(self, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as error:
            problems = [
                Message(
                    "TARIFWERK_{name}: {cause}",
                    name=str(found["loc"][0]).upper(),
                    cause=found["msg"].removeprefix("Value error, "),
                )
                for found in error.errors()
            ]
            raise Refused.of_all(problems) from None


class Settings(Environment):
    data: Path
    bus_url: str | None = None
    stream_length: PositiveInt | None = None  # acknowledged entries that a stream keeps
    tick_seconds: PositiveFloat = 60
    claim_after_seconds: PositiveFloat = 30  # well above the time that one batch takes
    log_format: Literal["json", "text"] | None = None  # by default, text on a terminal
    # By default INFO for serve, else WARNING.
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] | None = None
