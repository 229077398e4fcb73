# District heat: two weighted clauses on fixed bases, and a Grundpreis with a Sockel by capacity.
format: 1
id: bogenstrasse
name: Fernwärme Bogenstraße
kind: heat
source: Preisblatt 2022 für das Wärmeversorgungsgebiet Bogenstraße, Preise zum 1. Oktober 2022
valid_from: 2022-10-01
adjusts: quarterly # assumed

assumptions:
  - The sheet states no adjustment dates, windows or rounding of index values. Quarterly dates, the
    windows and the places of the printed values are assumed.
  - The sheet states no CO2 formula. The printed 3.68 is taken to follow the BEHG price, 30 EUR/t in 2022,
    each January.
  - For 2026 the BEHG sets a corridor of 55 to 65 EUR/t. Its mean, 60, is assumed. For another reading,
    name the series co2-preis-behg-min or co2-preis-behg-max.
  - Of the Grundpreis bases only 37.61 is printed. The others are derived as the printed price over the
    factor of 1 October 2022, to the cent, and each gives its printed price again.
  - Capacity above a Sockel counts from the first kW of its band, as in the 72 kW example. A band ends
    1 kW below the next.
  - The sheet prints 19 % VAT. The law later set 7 % for this date, so only the examples use 19 %.

inputs:
  EGIX:
    label: Gaspreis EGIX THE
    source: EEX
    role: fuel
    series: egix
    unit: EUR/MWh
    window: 3/0/3 # assumed
    round: 3
    given: {2022-10-01: 170.853}
  EnSt:
    label: Energiesteuer
    source: EnergieStG § 2
    role: cost
    series: energiesteuer-erdgas
    unit: EUR/MWh
    given: {2022-10-01: 5.5}
  NK:
    label: Nebenkosten des Erdgasbezugs
    role: cost
    series: netzkosten
    unit: EUR/MWh
    given: {2022-10-01: 5.256}
  M:
    label: Marktindex
    role: market
    series: marktindex
    unit: 2015=100
    window: 6/3/3 # assumed
    round: 1
    given: {2022-10-01: 107.3}
  L:
    label: Lohnindex Energieversorgung
    role: cost
    series: lohnindex
    unit: 2015=100
    window: 6/3/3 # assumed
    round: 1
    given: {2022-10-01: 114.5}
  I:
    label: Investitionsgüterindex
    role: cost
    series: investitionsgueter
    unit: 2015=100
    window: 6/3/3 # assumed
    round: 1
    given: {2022-10-01: 111.1}
  CO2:
    label: CO2-Preis nach BEHG
    source: BEHG § 10
    role: cost
    series: co2-preis-behg-mittel # assumed
    unit: EUR/t

constants:
  EGIX0: 12.078
  EnSt0: 5.5
  NK0: 4.847
  M0: 92.8
  L0: 105.00
  I0: 102.7
  CO2_0: 30 # assumed

components:
  arbeitspreis:
    label: Arbeitspreis
    unit: EUR/MWh
    price: 365.20
    base: 58.53579
    formula: base * (0.17471 + 0.39602 * EGIX / EGIX0 + 0.15021 * EnSt / EnSt0 + 0.14906 * NK / NK0 + 0.13 * M / M0)
  co2:
    label: CO2-Preis nach BEHG
    unit: EUR/MWh
    price: 3.68
    base: 3.68 # assumed, as are the formula and its date
    formula: base * CO2 / CO2_0
    adjusts: yearly
  grundpreis:
    label: Grundpreis
    unit: EUR/kW/month
    formula: base * (0.04 + 0.54 * L / L0 + 0.42 * I / I0)
    model: sockel
    bands: # every base but 37.61 is derived
      - {up_to: 15, sockel: 40.74, base_sockel: 37.61, price: 0.00, base: 0.00}
      - {up_to: 50, covers: 16, sockel: 40.74, base_sockel: 37.61, price: 6.54, base: 6.04}
      - {up_to: 100, covers: 51, sockel: 269.91, base_sockel: 249.18, price: 5.33, base: 4.92}
      - {up_to: 150, covers: 101, sockel: 536.35, base_sockel: 495.15, price: 5.13, base: 4.74}
      - {up_to: 200, covers: 151, sockel: 793.23, base_sockel: 732.30, price: 4.90, base: 4.52}
      - {up_to: 250, covers: 201, sockel: 1038.18, base_sockel: 958.43, price: 4.71, base: 4.35}
      - {up_to: 299, covers: 251, sockel: 1273.56, base_sockel: 1175.73, price: 4.52, base: 4.17}
      - {covers: 300, sockel: 1499.38, base_sockel: 1384.20, price: 4.30, base: 3.97}

examples:
  - name: Preisformeln mit den Werten zum 1. Oktober 2022
    inputs: {EGIX: 170.853, EnSt: 5.5, NK: 5.256, M: 107.3, L: 114.5, I: 111.1}
    expect: {arbeitspreis.net: 365.20, grundpreis.1.sockel.net: 40.74}
  - name: Bruttopreise
    vat: 19
    expect: {arbeitspreis.gross: 434.59, co2.gross: 4.38, grundpreis.1.sockel.gross: 48.48}
  - name: 69 MWh und 72 kW
    vat: 19
    kwh: 69000
    kw: 72
    expect:
      grundpreis.monthly: 381.84
      grundpreis.amount: 4582.08
      arbeitspreis.amount: 25198.80
      co2.amount: 253.92
      net: 30034.80
      gross: 35741.41
      ct_per_kwh_net: 43.53
      ct_per_kwh_gross: 51.80
  - name: Vier Personen, 15 MWh und 12 kW
    vat: 19
    kwh: 15000
    kw: 12
    expect:
      grundpreis.monthly: 40.74
      grundpreis.amount: 488.88
      arbeitspreis.amount: 5478.00
      co2.amount: 55.20
      net: 6022.08
      gross: 7166.28
      ct_per_kwh_net: 40.15
      ct_per_kwh_gross: 47.78
