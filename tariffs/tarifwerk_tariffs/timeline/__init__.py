"""From definitions, series and decisions to a tariff's sheets."""
