"""The pages for the people who set and check prices."""

from tarifwerk.web.console.app import create_console

__all__ = ["create_console"]
