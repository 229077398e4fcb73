"""Numbers, units, periods and series: what prices are made of."""
