"""Fetches index values from GENESIS, URLs and folders. See docs/index-sources.md."""
