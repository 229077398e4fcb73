"""The tariff engine: no clock, network or database. `tarifwerk_tariffs.api` is its public part."""
