"""The JSON API under /api/v1. It answers with the structures that the commands print."""

from tarifwerk.web.api.routes import add_api

__all__ = ["add_api"]
