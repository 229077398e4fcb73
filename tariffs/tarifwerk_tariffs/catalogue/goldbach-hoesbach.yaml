# Gas network: Sockel tables, and steps whose Grundpreis is per month.
format: 1
id: goldbach-hoesbach
name: Netznutzung Gas Goldbach-Hösbach 2011
kind: gas-network
supplier: EW Goldbach-Hösbach GmbH Co. KG
source: Entgelte für die Nutzung der Netzinfrastruktur Gas, gültig ab 1. Januar 2011
valid_from: 2011-01-01
valid_until: 2011-12-31 # assumed

notes:
  - Messung, Abrechnung und eine etwaige Konzessionsabgabe kommen hinzu.

assumptions:
  - The sheet names no charges for metering, billing or Konzessionsabgabe, which come on top.
    Quotes leave them out.
  - The sheet prints no last day, but network charges are set year by year. It is taken to end with 2011.
  - The sheet prints no worked example. Those here are derived from its billing formulas.

options:
  metering:
    label: Messart
    values: [slp, rlm]
    labels: {slp: ohne Leistungsmessung, rlm: mit Leistungsmessung}

components:
  grundpreis:
    label: Grundpreis
    when: {metering: slp}
    unit: EUR/month
    model: steps
    bands:
      - {up_to: 10000, price: 0.25, label: SLP 1}
      - {up_to: 25000, price: 2.50, label: SLP 2}
      - {up_to: 50000, price: 5.00, label: SLP 3}
      - {up_to: 500000, price: 10.00, label: SLP 4}
      - {up_to: 2000000, price: 50.00, label: SLP 5}
  arbeitspreis:
    label: Arbeitspreis ohne Leistungsmessung
    when: {metering: slp}
    unit: ct/kWh
    model: steps
    bands:
      - {up_to: 10000, price: 1.324, label: SLP 1}
      - {up_to: 25000, price: 1.054, label: SLP 2}
      - {up_to: 50000, price: 0.934, label: SLP 3}
      - {up_to: 500000, price: 0.814, label: SLP 4}
      - {up_to: 2000000, price: 0.718, label: SLP 5}
  arbeit:
    label: Arbeitspreis mit Leistungsmessung
    when: {metering: rlm}
    unit: ct/kWh
    model: sockel
    bands:
      - {up_to: 2000000, price: 0.227}
      - {up_to: 7000000, sockel: 4540.00, price: 0.152}
      - {sockel: 12140.00, price: 0.109}
  leistung:
    label: Leistungspreis
    when: {metering: rlm}
    unit: EUR/kW/a
    model: sockel
    bands:
      - {up_to: 500, price: 8.704}
      - {up_to: 2500, sockel: 4352.00, price: 5.913}
      - {sockel: 16178.00, price: 3.163}

examples:
  # Derived: 20000 x 1.054 / 100 + 2.50 x 12
  - name: SLP, 20.000 kWh (abgeleitet)
    kwh: 20000
    options: {metering: slp}
    expect: {net: 240.80}
  # Derived: (3000000 - 2000000) x 0.152 / 100 + 4540.00 and (1200 - 500) x 5.913 + 4352.00
  - name: RLM, 3.000.000 kWh und 1.200 kW (abgeleitet)
    kwh: 3000000
    kw: 1200
    options: {metering: rlm}
    expect: {arbeit.amount: 6060.00, leistung.amount: 8491.10, net: 14551.10}
