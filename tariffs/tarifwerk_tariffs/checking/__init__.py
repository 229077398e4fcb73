"""What can be said about a valid tariff file without a ledger: its examples, and signs of a mistake."""

from dataclasses import dataclass

from tarifwerk_tariffs.checking import billing_rules, examples, formulas, tables, timing
from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.format.reading import TariffFile
from tarifwerk_tariffs.messages import Message

__all__ = ["Report", "check", "example_errors"]


@dataclass(frozen=True)
class Report:
    """Each message reads `file:line: place: text`."""

    errors: list[Message]
    warnings: list[Message]
    notes: list[Message]
    figures: int  # of the examples, recomputed and found right


def check(file: TariffFile) -> Report:
    preview = Preview(file.definition)
    errors, figures = examples.recompute(preview)
    warnings = [*formulas.warnings(preview), *tables.warnings(preview), *timing.warnings(preview.compiled)]
    notes = [*examples.notes(file.definition), *formulas.notes(preview), *timing.notes(preview.compiled)]
    warnings += billing_rules.warnings(preview)
    notes += billing_rules.notes(preview)
    return Report(file.locate(errors), file.locate(warnings), file.locate(notes), figures)


def example_errors(file: TariffFile) -> list[Message]:
    """The errors of `check` alone. It costs nothing for a file without examples."""
    return file.locate(examples.recompute(Preview(file.definition))[0]) if file.definition.examples else []
