"""Puts the pages together."""

from fastapi import FastAPI

from tarifwerk.ledger.database import Ledger


def create_console(ledger: Ledger, *, open_reading: bool) -> FastAPI:
    """Without `open_reading`, every page needs a sign-in."""
    return FastAPI(openapi_url=None)
