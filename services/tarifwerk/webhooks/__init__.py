"""Webhooks: subscriptions, their delivery log, and the notifier that sends them."""
