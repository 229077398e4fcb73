# Gas network: zones with and without load metering, meter charges by size, and devices.
format: 1
id: bew
name: Netznutzung Gas BEW 2023
kind: gas-network
supplier: BEW Bergische Energie und Wasser
source: Preisblatt Netznutzung Gas für das Kalenderjahr 2023, Stand 1. Januar 2023
valid_from: 2023-01-01
valid_until: 2023-12-31

notes:
  - Die Konzessionsabgabe kommt hinzu.

assumptions:
  - The sheet names no rate for the Konzessionsabgabe, which comes on top. Quotes leave it out.
  - The ranges G 10-16 and G 100-250 are read as the standard sizes within them.

options:
  metering:
    label: Messart
    values: [slp, rlm]
    labels: {slp: ohne Leistungsmessung, rlm: mit Leistungsmessung}
  meter:
    label: Zählergröße
    values: [G4, G6, G10, G16, G25, G40, G65, G100, G160, G250]
  modems: {label: Modems, count: true, default: 0}
  data-loggers: {label: Datenlogger, count: true, default: 0}
  volume-correctors: {label: Mengenumwerter, count: true, default: 0}

components:
  grundpreis:
    label: Grundpreis
    when: {metering: slp}
    unit: EUR/a
    price: 36.50
  arbeitspreis:
    label: Arbeitspreis ohne Leistungsmessung
    when: {metering: slp}
    unit: ct/kWh
    model: zones
    bands:
      - {up_to: 1000, price: 2.2252}
      - {up_to: 4000, price: 1.3752}
      - {up_to: 50000, price: 1.1752}
      - {up_to: 300000, price: 1.1612}
      - {up_to: 1000000, price: 1.0212}
      - {up_to: 1500000, price: 0.2012}
  arbeit:
    label: Arbeitspreis mit Leistungsmessung
    when: {metering: rlm}
    unit: ct/kWh
    model: zones
    bands:
      - {up_to: 1600000, price: 0.3204}
      - {up_to: 2500000, price: 0.2857}
      - {up_to: 3000000, price: 0.2773}
      - {up_to: 4000000, price: 0.2708}
      - {up_to: 6000000, price: 0.2616}
      - {up_to: 10000000, price: 0.2504}
      - {up_to: 40000000, price: 0.2288}
      - {price: 0.2129}
  leistung:
    label: Leistungspreis
    when: {metering: rlm}
    unit: EUR/kW/a
    model: zones
    bands:
      - {up_to: 800, price: 12.0600}
      - {up_to: 1600, price: 10.6200}
      - {up_to: 2500, price: 10.0500}
      - {up_to: 4000, price: 9.6100}
      - {up_to: 5000, price: 9.3200}
      - {up_to: 6400, price: 9.1200}
      - {up_to: 9000, price: 8.8900}
      - {price: 8.3200}
  messstellenbetrieb:
    label: Messstellenbetrieb
    unit: EUR/a
    choices:
      - {when: {meter: G4}, price: 12.80, label: G 4}
      - {when: {meter: G6}, price: 14.00, label: G 6}
      - {when: {meter: [G10, G16]}, price: 17.60, label: G 10 bis G 16}
      - {when: {meter: G25}, price: 22.40, label: G 25}
      - {when: {meter: G40}, price: 45.00, label: G 40}
      - {when: {meter: G65}, price: 141.00, label: G 65}
      - {when: {meter: [G100, G160, G250]}, price: 201.00, label: G 100 bis G 250}
  messung:
    label: Messung
    unit: EUR/a
    choices:
      - {when: {meter: [G4, G6, G10, G16, G25]}, price: 4.00, label: G 4 bis G 25}
      - {when: {meter: [G40, G65, G100, G160, G250]}, price: 99.00, label: G 40 bis G 250}
  modem: {label: Modem, unit: EUR/a, per: modems, price: 72.00}
  datenlogger: {label: Datenlogger, unit: EUR/a, per: data-loggers, price: 114.00}
  mengenumwerter: {label: Mengenumwerter, unit: EUR/a, per: volume-correctors, price: 360.00}

examples:
  - name: Ohne Leistungsmessung, 18.000 kWh
    kwh: 18000
    only: [grundpreis, arbeitspreis]
    expect:
      grundpreis.amount: 36.50
      arbeitspreis.1.amount: 22.25
      arbeitspreis.2.amount: 41.26
      arbeitspreis.3.amount: 164.53
      ct_per_kwh_net: 1.47
    misprints:
      net: {printed: 264.55, correct: 264.54, note: the printed lines add up to 264.54}
  - name: Ohne Leistungsmessung, 35.000 kWh
    kwh: 35000
    only: [grundpreis, arbeitspreis]
    expect:
      grundpreis.amount: 36.50
      arbeitspreis.1.amount: 22.25
      arbeitspreis.2.amount: 41.26
      arbeitspreis.3.amount: 364.31
      net: 464.32
      ct_per_kwh_net: 1.33
  - name: Ohne Leistungsmessung, 100.000 kWh
    kwh: 100000
    only: [grundpreis, arbeitspreis]
    expect:
      grundpreis.amount: 36.50
      arbeitspreis.1.amount: 22.25
      arbeitspreis.2.amount: 41.26
      arbeitspreis.3.amount: 540.59
      arbeitspreis.4.amount: 580.60
      net: 1221.20
      ct_per_kwh_net: 1.22
  - name: Jahresarbeit 6.000.000 kWh
    kwh: 6000000
    only: arbeit
    expect: {arbeit.5.amount: 5232.00, net: 17024.20}
  - name: Vorhalteleistung 4.500 kW
    kw: 4500
    only: leistung
    expect: {leistung.5.amount: 4660.00, net: 46264.00}

  # The running totals beside the zones.
  - {name: Arbeit bis Zone 1, only: arbeit, kwh: 1600000, expect: {net: 5126.40}}
  - {name: Arbeit bis Zone 2, only: arbeit, kwh: 2500000, expect: {net: 7697.70}}
  - {name: Arbeit bis Zone 3, only: arbeit, kwh: 3000000, expect: {net: 9084.20}}
  - {name: Arbeit bis Zone 4, only: arbeit, kwh: 4000000, expect: {net: 11792.20}}
  - {name: Arbeit bis Zone 5, only: arbeit, kwh: 6000000, expect: {net: 17024.20}}
  - {name: Arbeit bis Zone 6, only: arbeit, kwh: 10000000, expect: {net: 27040.20}}
  - {name: Arbeit bis Zone 7, only: arbeit, kwh: 40000000, expect: {net: 95680.20}}
  - {name: Leistung bis Zone 1, only: leistung, kw: 800, expect: {net: 9648.00}}
  - {name: Leistung bis Zone 2, only: leistung, kw: 1600, expect: {net: 18144.00}}
  - {name: Leistung bis Zone 3, only: leistung, kw: 2500, expect: {net: 27189.00}}
  - {name: Leistung bis Zone 4, only: leistung, kw: 4000, expect: {net: 41604.00}}
  - {name: Leistung bis Zone 5, only: leistung, kw: 5000, expect: {net: 50924.00}}
  - {name: Leistung bis Zone 6, only: leistung, kw: 6400, expect: {net: 63692.00}}
  - {name: Leistung bis Zone 7, only: leistung, kw: 9000, expect: {net: 86806.00}}

  # The totals beside the meter charges.
  - {name: Zähler G 4, only: &meter [messstellenbetrieb, messung], options: {meter: G4}, expect: {net: 16.80}}
  - {name: Zähler G 6, only: *meter, options: {meter: G6}, expect: {net: 18.00}}
  - {name: Zähler G 10 bis G 16, only: *meter, options: {meter: G10}, expect: {net: 21.60}}
  - {name: Zähler G 25, only: *meter, options: {meter: G25}, expect: {net: 26.40}}
  - {name: Zähler G 40, only: *meter, options: {meter: G40}, expect: {net: 144.00}}
  - {name: Zähler G 65, only: *meter, options: {meter: G65}, expect: {net: 240.00}}
  - {name: Zähler G 100 bis G 250, only: *meter, options: {meter: G100}, expect: {net: 300.00}}
