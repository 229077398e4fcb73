"""audit, audit seal and audit export."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.audit.evidence import MAX_BYTES, audit_evidence, export_evidence
from tarifwerk.audit.findings import Range, Report
from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.seal import seal_ledger
from tarifwerk.audit.verdict import about_divergence, conclusions, report_as_json
from tarifwerk.cli.options import Family, Tariff, day
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, progress, say
from tarifwerk.wiring.environment import existing_ledger

app = typer.Typer(
    help="Recompute every version, event and state, and check the hashes. `audit` means `audit check`, "
    "whose help has --seal and --evidence."
)

_MOST_LISTED, _MOST_NOTES = 200, 20


@app.command()
def check(
    tariff: Annotated[str | None, typer.Argument(metavar="TARIFF", help="Only this tariff.")] = None,
    family: Family = None,
    first: Annotated[date | None, day("--from", help="Only versions valid from this day or later.")] = None,
    last: Annotated[date | None, day("--until", help="Only versions valid from this day or earlier.")] = None,
    seal: Annotated[str | None, typer.Option(help="Also check against an earlier `audit seal`.")] = None,
    evidence: Annotated[
        Path | None, typer.Option(help="Audit this `audit export` file, not the ledger.")
    ] = None,
    json: Json = False,
) -> None:
    """Recompute the versions from what was known when each was made."""
    dates = Range(first or date.min, last or date.max)
    if dates.first > dates.last:
        raise typer.BadParameter("--from is after --until")
    if tariff and family:
        raise typer.BadParameter("name a tariff or give --family ID, not both")
    if tariff and tariff.endswith(".json") and Path(tariff).is_file():
        raise typer.BadParameter(f"to audit a file, give --evidence {tariff}")
    if evidence is None:
        with existing_ledger() as ledger, progress("Auditing tariffs") as report_progress:
            report = audit_ledger(ledger, tariff, dates, seal, report_progress, family=family)
    elif tariff or family or seal is not None:
        raise typer.BadParameter("an evidence file names its own tariff and has no seal")
    else:
        with evidence.open("rb") as file:
            read, report = audit_evidence(file.read(MAX_BYTES + 1), str(evidence), dates)
        if read.versions:
            end = read.versions[-1]
            note(f"The chain of {read.tariff} ends with version {end.version}, hash {end.hash}.")
    if json:
        print_json(report_as_json(report))
    else:
        print_report(report)
    if report.failures:
        raise typer.Exit(1)
    if report.is_waiting:
        raise typer.Exit(WAITING)


@app.command()
def seal(json: Json = False) -> None:
    """Print one digest of the whole ledger, to keep somewhere else."""
    with existing_ledger() as ledger:
        made = seal_ledger(ledger)
    if json:
        print_json({"seal": made})
    else:
        say(made)


@app.command()
def export(
    tariff: Tariff,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")],
    json: Json = False,
) -> None:
    """Write one tariff's evidence to a file that `audit --evidence` checks on any machine."""
    with existing_ledger() as ledger:
        output.write_bytes(export_evidence(ledger, tariff))
    if json:
        print_json({"tariff": tariff, "file": output})
    else:
        say(f"Wrote the evidence of {tariff} to {output}.")


def print_report(report: Report) -> None:
    print_some(report.failures)
    if report.earlier_rules:
        say("Priced by the rules of an earlier release, and otherwise by today's:")
        in_force_first = sorted(report.earlier_rules, key=lambda found: not found.in_force)
        print_some([f"  {about_divergence(found)}" for found in in_force_first])
    if report.failures:
        verdict = counted(len(report.failures), "failure")
    elif report.earlier_rules:
        verdict = f"every hash holds, and today's rules price {len(report.earlier_rules):,} otherwise"
    else:
        verdict = "every figure and hash holds" if report.checked else "nothing is proved"
    say(f"Recomputed {counted(report.checked, 'version')} of {counted(report.tariffs, 'tariff')}: {verdict}.")
    for conclusion in conclusions(report):
        say(f"{conclusion}.")
    print_some([f"Note: {found.message}." for found in report.notes], _MOST_NOTES)


def print_some(findings: Sequence[object], most: int = _MOST_LISTED) -> None:
    for finding in findings[:most]:
        say(str(finding))
    if len(findings) > most:
        say(f"--json lists {len(findings) - most:,} more.")
