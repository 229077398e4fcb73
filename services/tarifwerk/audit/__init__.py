"""Proves every stored price from what was recorded, and says where a proof fails."""
