"""Timelines under assumptions. Nothing here writes."""
