"""The digest: one mail that tells the pricing team what waits."""
