"""What sources take from the environment."""

from pathlib import Path

from pydantic import PositiveFloat, SecretStr

from tarifwerk.settings import Environment
from tarifwerk.sources.state import CONFIGURATION


class SourceSettings(Environment):
    sources: Path | None = None
    source_timeout_seconds: PositiveFloat = 120  # for a whole download, redirects included
    genesis_url: str = "https://genesis.destatis.de/genesisWS/rest/2020/"
    genesis_token: SecretStr | None = None

    def configuration_file(self, data: Path) -> Path | None:
        """A file that the setting names is returned even if it is missing, since that is a problem."""
        if self.sources:
            return self.sources.expanduser()
        default = data / CONFIGURATION
        return default if default.exists() else None
