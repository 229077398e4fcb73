# A tariff to start from. Every figure is invented: put in those of your sheet, and delete what you
# do not need. `tarifwerk check` on this file lists errors and warnings and recomputes the examples.
format: 1
id: template # lower-case letters, digits and hyphens; commands and events use it
name: Fernwärme Muster # names and labels are printed on the customers' price sheet
kind: heat # gas, heat or gas-network; it decides the VAT
valid_from: 2025-01-01
adjusts: yearly # monthly, quarterly, half-yearly, yearly, or days such as [04-01, 10-01]
# numbers: german   # to write 1.499,38 instead of 1499.38, in formulas too
# notice: 1 month   # flag a version that is published later than this
# lead_days: 45     # price a date this many days ahead, once its index values are in

# What the formulas read. Load a series with `tarifwerk import FILE --series ID --unit UNIT`.
inputs:
  G:
    label: Erdgaspreisindex
    role: fuel # fuel, cost or market; `explain` derives the fuel share from it
    series: erdgas
    unit: 2021=100 # a series on another base year blocks the tariff instead of mispricing it
    window: 12/3/12 # the mean of 12 months, ending 3 months before the date, held for 12
    round: 1
    given: {2025-01-01: 180.0} # a printed value wins over the series
  W:
    label: Wärmepreisindex
    role: market
    series: waermepreisindex
    unit: 2020=100
    window: 12/3/12
    round: 1
    given: {2025-01-01: 165.0}
  L:
    label: Lohnindex
    role: cost
    series: lohn
    unit: 2020=100
    window: 12/3/12
    round: 1
    given: {2025-01-01: 110.0}

constants: # the base values
  G0: 150.0
  W0: 150.0
  L0: 100.0

# What a customer has or chooses: `tarifwerk quote template --option meter=small ...`
options:
  meter:
    label: Zählergröße
    values: [small, large]
    default: small

components:
  arbeitspreis:
    label: Arbeitspreis
    unit: ct/kWh # or EUR/kWh, EUR/MWh, EUR/a, EUR/month, EUR/kW/a, EUR/kW/month
    price: 11.30 # as printed for valid_from; leave it out and the formula sets it
    base: 10.00
    formula: base * (0.2 + 0.5 * G / G0 + 0.3 * W / W0)
    # A chained clause reads: previous + 0.05 * (G - previous(G))
    round: 2
  grundpreis:
    label: Grundpreis
    unit: EUR/kW/a
    formula: base * (0.4 + 0.6 * L / L0)
    model: zones # each slice at its own price; steps: all at one band's price; or sockel
    bands:
      - {up_to: 20, price: 53.00, base: 50.00}
      - {price: 42.40, base: 40.00}
  messpreis:
    label: Messpreis
    unit: EUR/a
    choices:
      - {when: {meter: small}, price: 60.00, label: kleiner Zähler}
      - {when: {meter: large}, price: 150.00, label: großer Zähler}

# The figures that your sheet prints. They guard against typing errors in all of the above.
examples:
  - name: Bruttopreise
    expect: {arbeitspreis.gross: 13.45, grundpreis.1.gross: 63.07}
  - name: Einfamilienhaus
    kwh: 18000
    kw: 12
    expect: {arbeitspreis.amount: 2034.00, net: 2730.00, gross: 3248.70}
  - name: Preisformel mit anderen Indexwerten
    inputs: {G: 165.0, W: 170.0}
    expect: {arbeitspreis.net: 10.90}
