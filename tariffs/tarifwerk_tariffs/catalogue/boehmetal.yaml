# Gas network, provisional: Sockel tables, steps, meters, and Konzessionsabgabe by municipality and use.
format: 1
id: boehmetal
name: Netznutzung Gas Böhmetal 2020
kind: gas-network
supplier: Stadtwerke Böhmetal GmbH
source: Preisblätter Netznutzung Gas, gültig ab 1. Januar 2020, Stand 12. Februar 2020
status: provisional
valid_from: 2020-01-01
valid_until: 2020-12-31

assumptions:
  - The page of the Konzessionsabgabe was legible only as three blocks of rates and three headings.
    They are paired in their order, Walsrode, Bad Fallingbostel, Oerbke.
  - The rate of the Konzessionsabgabe follows the stated use. For Bad Fallingbostel and Oerbke the sheet
    also names ranges of consumption, which are in the labels and are not enforced.
  - The volume corrector is charged on top of the meter for all customers. The sheet says so for SLP;
    its wording for RLM is unclear.
  - The meter charges are the same for SLP and RLM, so they stand once. They and the devices apply only
    where the network operator runs the meter; `meter=third-party` leaves them out.
  - The sheet is for the year 2020 and prints no last day.

options:
  metering:
    label: Messart
    values: [slp, rlm]
    labels: {slp: ohne Lastgangmessung, rlm: mit Lastgangmessung}
  meter:
    label: Zählergröße
    values: [G2.5, G4, G6, G10, G16, G25, G40, G65, G100, G160, G250, G400, G650, G1000, G1600, G2500,
      G4000, G6500, third-party]
    labels: {third-party: anderer Messstellenbetreiber}
  municipality:
    label: Gemeinde
    values: [walsrode, bad-fallingbostel, oerbke]
    labels: {walsrode: Walsrode, bad-fallingbostel: Bad Fallingbostel, oerbke: Oerbke}
  use:
    label: Verwendung
    values: [cooking, heating, special-contract]
    labels: {cooking: Kochgas und Warmwasser, heating: Heizgas, special-contract: Sondervertrag}
  volume-correctors: {label: Mengenumwerter, count: true, default: 0}
  remote-readers: {label: Fernauslesungen, count: true, default: 0}

components:
  grundpreis:
    label: Grundpreis
    when: {metering: slp}
    unit: EUR/a
    model: steps
    bands:
      - {up_to: 1000, price: 24.00}
      - {up_to: 4000, price: 36.72}
      - {up_to: 50000, price: 48.12}
      - {up_to: 300000, price: 60.36}
      - {up_to: 1500000, price: 84.12}
  arbeitspreis:
    label: Arbeitspreis ohne Lastgangmessung
    when: {metering: slp}
    unit: ct/kWh
    model: steps
    bands:
      - {up_to: 1000, price: 2.488}
      - {up_to: 4000, price: 1.216}
      - {up_to: 50000, price: 0.931}
      - {up_to: 300000, price: 0.907}
      - {up_to: 1500000, price: 0.899}
  arbeit:
    label: Arbeitspreis mit Lastgangmessung
    when: {metering: rlm}
    unit: ct/kWh
    model: sockel
    bands:
      - {up_to: 1500000, price: 0.2873}
      - {up_to: 2000000, sockel: 4309.50, price: 0.2621}
      - {up_to: 3000000, sockel: 5620.00, price: 0.2477}
      - {up_to: 4000000, sockel: 8097.00, price: 0.2316}
      - {up_to: 6000000, sockel: 10413.00, price: 0.2128}
      - {up_to: 7000000, sockel: 14669.00, price: 0.1976}
      - {up_to: 8000000, sockel: 16645.00, price: 0.1894}
      - {up_to: 10000000, sockel: 18539.00, price: 0.1790}
      - {up_to: 15000000, sockel: 22119.00, price: 0.1611}
      - {up_to: 20000000, sockel: 30174.00, price: 0.1440}
      - {up_to: 25000000, sockel: 37374.00, price: 0.1330}
      - {up_to: 30000000, sockel: 44024.00, price: 0.1253}
      - {up_to: 35000000, sockel: 50289.00, price: 0.1197}
      - {up_to: 100000000, sockel: 56274.00, price: 0.1046}
      - {up_to: 1000000000, sockel: 124264.00, price: 0.0919}
  leistung:
    label: Leistungspreis
    when: {metering: rlm}
    unit: EUR/kW/a
    model: sockel
    bands:
      - {up_to: 800, price: 11.14}
      - {up_to: 1000, sockel: 8912.00, price: 10.21}
      - {up_to: 2000, sockel: 10954.00, price: 9.33}
      - {up_to: 3000, sockel: 20284.00, price: 8.19}
      - {up_to: 4000, sockel: 28474.00, price: 7.36}
      - {up_to: 5000, sockel: 35834.00, price: 6.74}
      - {up_to: 6000, sockel: 42574.00, price: 6.26}
      - {up_to: 7000, sockel: 48834.00, price: 5.89}
      - {up_to: 8000, sockel: 54724.00, price: 5.59}
      - {up_to: 9000, sockel: 60314.00, price: 5.34}
      - {up_to: 10000, sockel: 65654.00, price: 5.14}
      - {up_to: 12000, sockel: 70794.00, price: 4.90}
      - {up_to: 15000, sockel: 80594.00, price: 4.61}
      - {up_to: 20000, sockel: 94424.00, price: 4.32}
      - {up_to: 25000, sockel: 116024.00, price: 4.11}
  messstellenbetrieb:
    label: Messstellenbetrieb
    when: &own-meter
      meter: [G2.5, G4, G6, G10, G16, G25, G40, G65, G100, G160, G250, G400, G650, G1000, G1600, G2500,
        G4000, G6500]
    unit: EUR/a
    choices:
      - {when: {meter: [G2.5, G4, G6]}, price: 12.00, label: "G 2,5 bis G 6"}
      - {when: {meter: [G10, G16, G25]}, price: 25.80, label: G 10 bis G 25}
      - {when: {meter: [G40, G65, G100]}, price: 165.00, label: G 40 bis G 100}
      - when: {meter: [G160, G250, G400, G650, G1000, G1600, G2500, G4000, G6500]}
        price: 258.00
        label: G 160 bis G 6500
  messung:
    label: Messdienstleistung
    when: *own-meter
    unit: EUR/a
    choices:
      - {when: {metering: slp}, price: 3.60, label: ohne Lastgangmessung}
      - {when: {metering: rlm}, price: 156.00, label: mit Lastgangmessung}
  mengenumwerter: {label: Mengenumwerter, when: *own-meter, unit: EUR/a, per: volume-correctors, price: 804.00}
  fernauslesung: {label: Fernauslesung, when: *own-meter, unit: EUR/a, per: remote-readers, price: 86.40}
  konzessionsabgabe:
    label: Konzessionsabgabe
    unit: ct/kWh
    choices: # which block of rates belongs to which municipality is assumed
      - when: {municipality: walsrode, use: cooking}
        price: 0.610
        label: Walsrode, Kochgas und Warmwasser
      - when: {municipality: walsrode, use: heating}
        price: 0.270
        label: Walsrode, Heizgas
      - when: {municipality: walsrode, use: special-contract}
        price: 0.030
        label: Walsrode, Sondervertrag
      - when: {municipality: bad-fallingbostel, use: cooking}
        price: 0.510
        label: Bad Fallingbostel, Kochgas und Warmwasser bis 4.000 kWh
      - when: {municipality: bad-fallingbostel, use: heating}
        price: 0.125
        label: Bad Fallingbostel, Heizgas 4.001 bis 50.000 kWh
      - when: {municipality: bad-fallingbostel, use: special-contract}
        price: 0.030
        label: Bad Fallingbostel, Sondervertrag ab 50.001 kWh
      - when: {municipality: oerbke, use: cooking}
        price: 0.510
        label: Oerbke, Kochgas und Warmwasser bis 4.000 kWh
      - when: {municipality: oerbke, use: heating}
        price: 0.220
        label: Oerbke, Heizgas 4.001 bis 50.000 kWh
      - when: {municipality: oerbke, use: special-contract}
        price: 0.030
        label: Oerbke, Sondervertrag ab 50.001 kWh

examples:
  - name: RLM, 3.300.000 kWh und 2.600 kW
    kwh: 3300000
    kw: 2600
    only: [arbeit, leistung]
    expect: {arbeit.amount: 8791.80, leistung.amount: 25198.00, net: 33989.80}
  - name: SLP, 26.000 kWh
    kwh: 26000
    only: [grundpreis, arbeitspreis]
    expect: {grundpreis.amount: 48.12, net: 290.18}
  - name: Bruttopreise für Messstellenbetrieb und Messung
    expect:
      messstellenbetrieb.1.gross: 14.28
      messstellenbetrieb.2.gross: 30.70
      messstellenbetrieb.3.gross: 196.35
      messstellenbetrieb.4.gross: 307.02
      messung.1.gross: 4.28
      mengenumwerter.gross: 956.76
      fernauslesung.gross: 102.82

  # The monthly amounts beside the Grundpreis.
  - {name: Grundpreis Stufe 1, only: grundpreis, kwh: 1000, expect: {grundpreis.monthly: 2.00}}
  - {name: Grundpreis Stufe 2, only: grundpreis, kwh: 4000, expect: {grundpreis.monthly: 3.06}}
  - {name: Grundpreis Stufe 3, only: grundpreis, kwh: 50000, expect: {grundpreis.monthly: 4.01}}
  - {name: Grundpreis Stufe 4, only: grundpreis, kwh: 300000, expect: {grundpreis.monthly: 5.03}}
  - {name: Grundpreis Stufe 5, only: grundpreis, kwh: 1500000, expect: {grundpreis.monthly: 7.01}}
