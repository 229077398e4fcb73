"""For systems that subscribe to prices: a price book, and the three ways to fill it."""

from tarifwerk_contracts.subscriber.feed import FeedError, follow_feed, read_feed
from tarifwerk_contracts.subscriber.price_book import OtherLedger, PriceBook, PriceEvent
from tarifwerk_contracts.subscriber.stream import follow_stream
from tarifwerk_contracts.subscriber.webhooks import NotVerified, verify_webhook, webhook_app

__all__ = [
    "FeedError",
    "NotVerified",
    "OtherLedger",
    "PriceBook",
    "PriceEvent",
    "follow_feed",
    "follow_stream",
    "read_feed",
    "verify_webhook",
    "webhook_app",
]
