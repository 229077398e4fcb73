"""The one place that finds the ledger and the settings, and starts the services together."""
