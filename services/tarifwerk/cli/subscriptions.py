"""subscriptions: webhooks and their deliveries."""

from typing import Annotated

import typer

from tarifwerk.cli.options import Family
from tarifwerk.cli.output import Json, counted, note, present, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.webhooks.deliveries import Delivery, list_deliveries, redeliver, redeliver_failed
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.signing_secrets import encrypt_secrets
from tarifwerk.webhooks.subscriptions import (
    Subscription,
    create_subscription,
    disable_subscription,
    enable_subscription,
    get_subscription,
    list_subscriptions,
    remove_subscription,
    rotate_secret,
)
from tarifwerk.wiring.environment import actor, reading, writing

app = typer.Typer(help="List, add or remove webhooks, and see or repeat their deliveries.")

Id = Annotated[str, typer.Argument(metavar="SUBSCRIPTION", help="The subscription's id.")]

_TARIFFS_SHOWN = 3


@app.command("list")
def list_all(json: Json = False) -> None:
    """List them."""
    with reading() as connection:
        found = list_subscriptions(connection, reveal=True)
    if json:
        print_json(found)
    elif found:
        table(
            ("Id", "State", "URL", "Tariffs", "Types", "Reason"),
            [(s.id, s.state, s.url, _tariffs(s), ", ".join(s.types), s.disabled_reason) for s in found],
        )
    else:
        say("There is no subscription. `tarifwerk subscriptions add URL` makes one.")


@app.command()
def add(
    url: Annotated[str, typer.Argument(metavar="URL", help="Where events are posted.")],
    tariffs: Annotated[
        list[str] | None, typer.Option("--tariff", help="Only this tariff; repeatable. Default: all.")
    ] = None,
    family: Family = None,
    types: Annotated[
        list[str] | None, typer.Option("--type", help="This event type; repeatable. Default: price events.")
    ] = None,
    from_start: Annotated[bool, typer.Option("--from-start", help="Send all past events first.")] = False,
    json: Json = False,
) -> None:
    """Subscribe a URL, and show its secret this once."""
    with writing() as connection:
        made = create_subscription(
            connection,
            url,
            actor(),
            tariffs=tariffs or (),
            family=family,
            types=types or (),
            from_start=from_start,
        )
    present(made, f"Added {made.id} for {made.url}. Its secret is not shown again:\n{made.secret}", json)


@app.command()
def remove(id: Id, json: Json = False) -> None:
    """Remove one, with its delivery log."""
    with writing() as connection:
        removed = remove_subscription(connection, id)
    present(removed, f"Removed {id}.", json)


@app.command()
def disable(id: Id, json: Json = False) -> None:
    """Send it nothing for now. Its events wait."""
    with writing() as connection:
        disabled = disable_subscription(connection, id, actor())
    present(disabled, f"{id} is disabled. Its events wait for `tarifwerk subscriptions enable {id}`.", json)


@app.command()
def enable(id: Id, json: Json = False) -> None:
    """Go on after it was disabled, or retry now what is waiting."""
    with writing() as connection:
        enabled = enable_subscription(connection, id)
    present(enabled, f"{id} is active, and whatever waits for it is due now.", json)


@app.command()
def rotate(id: Id, json: Json = False) -> None:
    """Make a new secret. The old one signs too for 24 hours."""
    with writing() as connection:
        new = rotate_secret(connection, id)
    present(
        new, f"The old secret signs too for 24 hours. The new one is not shown again:\n{new.secret}", json
    )


@app.command()
def encrypt(json: Json = False) -> None:
    """Encrypt every signing secret with TARIFWERK_SECRETS_KEY now. A notifier does so when it starts."""
    with writing() as connection:
        result = encrypt_secrets(connection, Keyring.from_environment())
    present(result, f"Encrypted the secrets of {counted(len(result.encrypted), 'subscription')}.", json)
    for id in result.unreadable:
        note(f"No key fits the secret of {id}: add its key, or run `tarifwerk subscriptions rotate {id}`.")
    if result.unreadable:
        raise typer.Exit(1)


@app.command()
def deliveries(
    id: Annotated[str | None, typer.Argument(metavar="SUBSCRIPTION", help="Default: all.")] = None,
    failed: Annotated[bool, typer.Option("--failed", help="Only those that were given up.")] = False,
    before: Annotated[int | None, typer.Option(metavar="DELIVERY", help="Only older ones.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=100_000, help="At most so many.")] = 50,
    json: Json = False,
) -> None:
    """Show the delivery log, newest first."""
    with reading() as connection:
        found = list_deliveries(connection, id, failed=failed, before=before, limit=limit + 1, reveal=True)
    page = found[:limit]
    if json:
        print_json(page)
    elif page:
        table(("Id", "Subscription", "Event", "State", "Attempts", "Last", "Next", "Error"), map(_line, page))
    else:
        say("No delivery was given up." if failed else "There is no delivery.")
    if found[limit:]:
        note(f"There are more: add --before {page[-1].id}.")


@app.command("redeliver")
def send_again(
    delivery: Annotated[int | None, typer.Argument(metavar="DELIVERY", help="Its id in the log.")] = None,
    failed: Annotated[
        str | None, typer.Option(metavar="SUBSCRIPTION", help="Instead: all that were given up for it.")
    ] = None,
    json: Json = False,
) -> None:
    """Send an event again, with the same id."""
    if (delivery is None) == (failed is None):
        raise typer.BadParameter("name either a DELIVERY or --failed SUBSCRIPTION")
    with writing() as connection:
        if failed is None:
            id, count = redeliver(connection, delivery or 0).subscription, 1
        else:
            id, count = failed, redeliver_failed(connection, failed)
        state = get_subscription(connection, id).state
    present({"subscription": id, "queued": count}, f"Queued {counted(count, 'event')} for {id}.", json)
    if state == "disabled":
        note(f"It is disabled: nothing is sent before `tarifwerk subscriptions enable {id}`.")


def _tariffs(subscription: Subscription) -> str:
    names = [f"family {subscription.family}"] * bool(subscription.family) + subscription.tariffs
    return counted(len(names), "tariff") if names[_TARIFFS_SHOWN:] else ", ".join(names) or "all"


def _line(entry: Delivery) -> tuple[object, ...]:
    times = (moment and local_time(moment) for moment in (entry.last_attempt_at, entry.next_attempt_at))
    return entry.id, entry.subscription, entry.event_id, entry.state, entry.attempts, *times, entry.error
