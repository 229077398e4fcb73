"""Webhooks, as the commands, the API, the console and the notifier share them."""
