"""What runs in a service's process: `tarifwerk`, with a gate at an exact point of its work."""

import os
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from redis.asyncio import Redis
from sqlalchemy import func, select

from tarifwerk.bus import relay, supervisor, work
from tarifwerk.cli.main import main
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.tables import versions
from tarifwerk_contracts.streams import PRICE_CHANGES, REPRICING

BATCH = 5  # so that few tariffs make many batches


@dataclass
class Gate:
    """Stops whatever comes to `point`, after letting `passes` through, until the test opens it."""

    folder: Path
    point: str
    passes: int = 0

    def is_reached(self):
        return (self.folder / "gate-reached").exists()

    def open(self):
        (self.folder / "gate-open").touch()

    def wait(self):
        self.passes -= 1
        if self.passes < 0:
            (self.folder / "gate-reached").touch()
            while not (self.folder / "gate-open").exists():
                time.sleep(0.01)


def before_commit(gate):
    write, count = Ledger.write, select(func.count()).select_from(versions)

    @contextmanager
    def gated(ledger):
        with write(ledger) as connection:
            before = connection.scalar(count)
            yield connection
            if connection.scalar(count) > before:
                gate.wait()

    Ledger.write = gated


def before_publish(gate):
    entries_after = relay.entries_after

    def gated(*arguments, **options):
        events = entries_after(*arguments, **options)
        if any(event.stream == PRICE_CHANGES for event in events):
            gate.wait()
        return events

    relay.entries_after = gated


def before_acknowledgement(gate):
    xack = Redis.xack

    def gated(client, stream, *arguments):
        if stream == REPRICING:
            gate.wait()
        return xack(client, stream, *arguments)

    Redis.xack = gated


def launch(arguments, environment, log, gate):
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(log.parent)
    with log.open("ab") as output:
        os.dup2(output.fileno(), 1)
        os.dup2(output.fileno(), 2)
    work.TARIFFS_IN_BATCH = BATCH
    supervisor._LONGEST_PAUSE_SECONDS = 1  # so that fault can follow fault
    if gate:
        globals()[gate.point](gate)
    main(arguments)
