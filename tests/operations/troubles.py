"""Everything that can need a person, in one ledger."""

import asyncio
import os
from contextlib import closing
from datetime import timedelta

from tarifwerk import clock
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk.ledger.tables.webhooks import deliveries
from tarifwerk.mail.service import Mailer
from tarifwerk.operations.restoring import RestoreOptions, record_restore
from tarifwerk.sources.poller import Poller
from tarifwerk.webhooks.notifier.service import Notifier
from tarifwerk.webhooks.subscriptions import create_subscription
from tests.support.commands import free_port
from tests.support.office import GAS, HEL, csv
from tests.webhooks.notifier.receiver import Receiver

SOON = """\
format: 1
id: soon
name: Bald
kind: heat
vat: 19
valid_from: {start}
adjusts: [{day:%m-%d}]
notice: 30 days
lead_days: {lead}
inputs: {{G: {{series: g}}}}
components:
  ap: {{unit: ct/kWh, price: 10.00, base: 10.00, formula: base * G / 100}}
"""


def adjusting_on(day, lead=60):
    """An invented tariff with 30 days' notice, whose first adjustment is on this day."""
    return SOON.format(start=day - timedelta(days=200), day=day, lead=lead)


def cause_every_trouble(office, data):
    today = clock.today()
    office.observe("hel", HEL, "EUR/hl")
    late = GAS.replace("adjusts:", "valid_until: 2012-03-31\nnotice: 6 weeks\nadjusts:")
    held = GAS.replace("adjusts:", "approval: always\nadjusts:")
    for id, text in {"blocked": GAS, "late": late, "held": held}.items():
        office.add(text.replace("id: gas", f"id: {id}"))
    office.add(adjusting_on((today + timedelta(days=32)).replace(day=1)))
    office.reprice(today)
    _fail_sources(office, data)
    _fail_receivers(office)
    set_aside(office.ledger, "tarifwerk:repricing", b"?", "it cannot be read")
    os.environ.update(
        TARIFWERK_MAIL_TO="preise@example.org",
        TARIFWERK_MAIL_FROM="tarifwerk@example.org",
        TARIFWERK_SMTP_HOST="127.0.0.1",
        TARIFWERK_SMTP_PORT=str(free_port()),
    )
    Mailer(office.ledger, clock.today).look([])
    office.add(GAS.replace("id: gas", "id: due"))
    record_restore(office.ledger, RestoreOptions("operator"))


def _fail_sources(office, data):
    (data / "inbox").mkdir(parents=True)
    (data / "inbox" / "hel.csv").write_text(csv({"2011-03": "69.41", "2011-04": "69.87"}))
    (data / "sources.toml").write_text(
        '[series.hel]\nfolder="inbox"\nsettle="0s"\n[series.g]\nfolder="gone"\n'
    )
    asyncio.run(Poller(office.ledger, data).poll_due())


def _fail_receivers(office):
    with closing(Receiver()) as receiver:
        receiver.answer = lambda request: int(request.path[-3:])
        with office.ledger.write() as connection:
            for status in (500, 410, 204):
                url = f"{receiver.url}/{status}"
                create_subscription(connection, url, "billing", tariffs=["late"], from_start=True)
        asyncio.run(Notifier(office.ledger).deliver_due())
    with office.ledger.write() as connection:  # giving up takes three days
        connection.execute(deliveries.update().filter_by(state="delivered").values(state="failed"))
