"""Where events travel."""

INDEX_UPDATES = "tarifwerk:index-updates"
PRICE_CHANGES = "tarifwerk:price-changes"
ALERTS = "tarifwerk:alerts"
REPRICING = "tarifwerk:repricing"  # the repricers' own work queue

DATA_FIELD = "__data__"  # the field of a stream entry that holds the event as JSON
