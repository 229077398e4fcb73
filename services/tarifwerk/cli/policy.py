"""policy."""

from enum import StrEnum
from typing import Annotated

import typer

from tarifwerk.cli.decisions import Why, required
from tarifwerk.cli.output import Json, print_json, say, table
from tarifwerk.clock import local_time
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.policies import four_eyes_policy, switch_four_eyes
from tarifwerk.wiring.environment import actor, reading, writing

app = typer.Typer(help="Show or set the rules for decisions.")


class Setting(StrEnum):
    ON = "on"
    OFF = "off"


@app.command("four-eyes")
def four_eyes(
    setting: Annotated[Setting | None, typer.Argument(help="Without it, show who set it and when.")] = None,
    reason: Why = None,
    json: Json = False,
) -> None:
    """While on, nobody approves figures that rest on something new that they recorded."""
    if setting is None:
        with reading() as connection:
            policy = four_eyes_policy(connection)
    else:
        by = Provenance(actor(), required(reason))
        with writing() as connection:
            policy = switch_four_eyes(connection, setting is Setting.ON, by)
    if json:
        print_json(policy)
        return
    say(f"The policy of four eyes is {_named(policy.is_on)}.")
    if setting is None and policy.switches:
        rows = [(local_time(s.recorded_at), _named(s.is_on), s.actor, s.reason) for s in policy.switches]
        table(("When", "Switched", "By", "Why"), rows)


def _named(is_on: bool) -> Setting:
    return Setting.ON if is_on else Setting.OFF
