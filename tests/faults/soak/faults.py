"""The faults. Each gets `work`, which makes the family due, and calls it where that hurts most."""

import json
import signal
import time
from datetime import UTC, datetime

from tarifwerk.operations.restoring import RestoreOptions, restore_backup
from tarifwerk.webhooks.subscriptions import enable_subscription
from tests.faults.databases import disk_full
from tests.faults.soak.utility import SERVICES

_OUTAGE_SECONDS = 0.6


def killed_service(utility, chance, work):
    work()
    utility.kill_services(chance.choices(SERVICES, weights=(1, 6, 6))[0])


def frozen_service(utility, chance, work):
    work()
    service = utility.services[chance.choice(SERVICES)]
    service.signal(signal.SIGSTOP)
    time.sleep(chance.uniform(0, _OUTAGE_SECONDS))
    service.signal(signal.SIGCONT)


def dead_subscriber(utility, chance, work):
    """It stays away through the next faults."""
    work()
    chance.choice([utility.group, utility.feed]).kill()


def dead_receiver(utility, chance, work):
    work()
    utility.receiver.kill()


def restarted_bus(utility, chance, work):
    work()
    utility.bus.kill()
    utility.bus.start(empty=chance.random() < 0.5)


def moved_bus(utility, chance, work):
    """The group's subscriber learns of the new address only later."""
    work()
    utility.kill_services()
    utility.group.kill()
    utility.bus.close()
    utility.new_bus()
    utility.group.arguments = (utility.bus.url,)


def full_bus(utility, chance, work):
    client = utility.bus.client
    client.config_set("maxmemory", client.info("memory")["used_memory"] - chance.randrange(300_000))
    work()
    time.sleep(_OUTAGE_SECONDS)
    client.config_set("maxmemory", 0)


def full_disk(utility, chance, work):
    work()
    with disk_full(utility.office.ledger, utility.services.values()):
        time.sleep(_OUTAGE_SECONDS)


def restore(utility, chance, work):
    """Of any of the last backups, also one of a timeline that an earlier restore gave up."""
    work()
    utility.kill_services()
    events, lost = utility.office.events(), []
    if chance.random() < 0.3 or _outran_the_clock(events):
        lost.append(utility.new_file("lost.jsonl"))
        lost[0].write_text("".join(f"{json.dumps(event)}\n" for event in events))
    url = utility.empty_database()
    restore_backup(chance.choice(utility.backups[-3:]), url, RestoreOptions("operator", lost))
    utility.open_ledger(url)


def bring_back(utility, subscriber):
    subscriber.start()
    if subscriber is utility.receiver:  # as its operator would, rather than wait hours for the retries
        with utility.office.ledger.write() as connection:
            enable_subscription(connection, utility.subscription.id)


def _outran_the_clock(events):
    """The manual's limit: then something must remember the lost version numbers."""
    seconds = (datetime.now(UTC) - datetime(2026, 1, 1, tzinfo=UTC)).total_seconds()
    return any(event["data"]["version"] >= seconds for event in events)


WEIGHTS = {
    killed_service: 30,
    frozen_service: 8,
    dead_subscriber: 12,
    dead_receiver: 12,
    restarted_bus: 10,
    moved_bus: 5,
    full_bus: 9,
    full_disk: 9,
    restore: 5,
}
