"""SIGKILL at random moments. The soak and its quick version share this."""

import signal
import time
from contextlib import closing

from tarifwerk.bus.embedded import EmbeddedServer
from tests.faults.book import assert_unharmed, count_versions, fill, is_done
from tests.support.commands import eventually

_LONGEST_WORK_SECONDS = 0.06  # a few batches
_LONGEST_START_SECONDS = 0.5
_SHARE_OF_BLIND_KILLS = 0.2


def price_under_fire(office, processes, lines, chance, *, size, most_kills):
    """Prices a book while its services are killed and replaced, and checks the outcome.

    Returns the kills that landed: the victim was up, versions were being recorded, and tariffs stayed due.
    """
    fill(office, size)
    services, landed = [processes.start(line) for line in lines], 0
    while landed < most_kills and not is_done(office):
        victim, is_aimed = chance.randrange(len(lines)), chance.random() >= _SHARE_OF_BLIND_KILLS
        if is_aimed:
            _wait_for_work(office, services[victim], lines[victim])
        time.sleep(chance.uniform(0, _LONGEST_WORK_SECONDS if is_aimed else _LONGEST_START_SECONDS))
        status = services[victim].kill()
        assert status in (0, -signal.SIGKILL), services[victim].output
        landed += is_aimed and status == -signal.SIGKILL and not is_done(office)
        services[victim] = processes.start(lines[victim])
    if lines[0].startswith("run"):
        assert services[0].status() == 0, services[0].output
    if url := processes.environment.get("TARIFWERK_BUS_URL"):
        assert_unharmed(office, url, size)
    else:
        if lines[0].startswith("serve"):
            services[0].ready()
        with closing(EmbeddedServer(processes.folder / "data")) as server:
            assert_unharmed(office, server.ensure_running(), size)
    return landed


def _wait_for_work(office, service, line):
    if line.startswith("serve"):
        service.ready()
    before = count_versions(office)
    eventually(lambda: count_versions(office) > before or is_done(office))
