"""The record of definitions, observations, decisions, versions and events."""
