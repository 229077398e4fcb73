"""The statutory series that every ledger starts with."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series, ValuesMissing


def _series(id: str, unit: str, frequency: Frequency, values: dict[str, str]) -> Series:
    return Series(id, unit, frequency, {period: Decimal(value) for period, value in values.items()})


_STANDARD_VAT = {"2007-01-01": "19", "2020-07-01": "16", "2021-01-01": "19"}
_STORAGE_LEVY = {
    "2022-10-01": "0.059",
    "2023-07-01": "0.145",
    "2024-01-01": "0.186",  # the date is unconfirmed
    "2024-07-01": "0.250",
    "2025-01-01": "0.299",
    "2025-07-01": "0.289",
    "2026-01-01": "0",
}
# Yearly rather than in force: 2026 has a corridor and no single price, so 55 must not carry forward.
_CO2_PRICE = {"2021": "25", "2022": "30", "2023": "30", "2024": "45", "2025": "55"}
CO2, CORRIDOR_YEAR = "co2-preis-behg", "2026"


def _co2_corridor(choice: str, price: str) -> Series:
    return _series(f"{CO2}-{choice}", "EUR/t", Frequency.YEARLY, _CO2_PRICE | {CORRIDOR_YEAR: price})


STATUTORY: dict[str, Series] = {
    "UStG §§ 12, 28": _series("umsatzsteuer", "%", Frequency.IN_FORCE, _STANDARD_VAT),
    "UStG §§ 12, 28 (5), (6)": _series(
        "umsatzsteuer-gas-waerme",
        "%",
        Frequency.IN_FORCE,
        _STANDARD_VAT | {"2022-10-01": "7", "2024-04-01": "19"},
    ),
    "EnergieStG § 2": _series("energiesteuer-erdgas", "EUR/MWh", Frequency.IN_FORCE, {"2011-01-01": "5.50"}),
    "BEHG § 10": _series(CO2, "EUR/t", Frequency.YEARLY, _CO2_PRICE),
    "Trading Hub Europe; EnWG § 35e": _series(
        "gasspeicherumlage", "ct/kWh", Frequency.IN_FORCE, _STORAGE_LEVY
    ),
    "BEHG § 10 (2), Mindestpreis": _co2_corridor("min", "55"),
    "BEHG § 10 (2); CO2KostAufG § 4 (1)": _co2_corridor("mittel", "60"),
    "BEHG § 10 (2), Höchstpreis": _co2_corridor("max", "65"),
}
"""By legal source."""


def needs_a_choice(missing: Mapping[str, Sequence[str]]) -> bool:
    """Whether the law leaves one of these values, by series, to the contract. No import brings it."""
    return CORRIDOR_YEAR in missing.get(CO2, ())


def choices_for(missing: Message) -> Message:
    return Message(
        "{missing}: that year has a corridor and no single price. Let the tariff read the one that its "
        "clause names: co2-preis-behg-min (55 EUR/t), co2-preis-behg-mittel (60) or co2-preis-behg-max (65)",
        missing=missing,
    )


def with_statutory_choice(error: ValuesMissing) -> ValuesMissing:
    if not needs_a_choice(error.missing):
        return error
    helpful = ValuesMissing.of(choices_for(error.message))
    helpful.missing = error.missing
    return helpful
