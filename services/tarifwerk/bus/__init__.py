"""Transport: Redis Streams through FastStream. It may lose everything; the ledger refills it."""
