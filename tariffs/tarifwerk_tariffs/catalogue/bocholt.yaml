# Gas basic supply: ten steps, and a chained clause on heating oil, tax and Netzentgelt.
format: 1
id: bocholt
name: Erdgas-Grundversorgung Bocholt
kind: gas
supplier: Bocholter Energie- und Wasserversorgung GmbH
source: Preisblatt Erdgas-Grundversorgung, gültig ab 1. April 2011
valid_from: 2011-04-01
adjusts: quarterly
notice: 6 weeks # GasGVV § 5 (2)

assumptions:
  - The 0.55 and 0.833 in the printed formula are read as the tax and the Netzentgelt last included.
    As fixed constants they would add one rise again in every quarter.
  - The sheet states no rounding. The HEL mean and the prices are rounded to the two places it prints.
  - The sheet states no notice period. Six weeks is the statutory one for basic supply.

options:
  use:
    label: Verwendung
    values: [cooking, other]
    labels: {cooking: nur Kochen und Warmwasser, other: sonstige Verwendung}
  extra-meters: {label: Zusätzliche Zähler, count: true, default: 0}

inputs:
  HEL:
    label: Leichtes Heizöl, Düsseldorf, 40-50 hl
    source: Statistisches Bundesamt, Erzeugerpreise gewerblicher Produkte
    role: fuel
    series: hel-duesseldorf
    unit: EUR/hl
    window: 6/1/3
    round: 2
    # As printed. The official series gives 54.94 and 59.05; the cause is unknown.
    given: {2011-01-01: 55.16, 2011-04-01: 59.01}
  TAX:
    label: Erdgassteuer
    source: EnergieStG § 2
    role: cost
    series: energiesteuer-erdgas
    unit: ct/kWh
    immediate: true
    given: {2011-04-01: 0.55}
  NET:
    label: Netzentgelt, Arbeitspreis der ersten Stufe ohne Leistungsmessung
    source: Preisblatt des Netzbetreibers
    role: cost
    series: netzentgelt
    unit: ct/kWh
    given: {2011-04-01: 0.833}

components:
  # These prices already contain the step from HEL 55.16 to 59.01.
  arbeitspreis:
    label: Arbeitspreis
    unit: ct/kWh
    formula: previous + 0.078 * (HEL - previous(HEL)) + (TAX - previous(TAX)) + (NET - previous(NET))
    round: 2
    model: steps
    bands:
      - {up_to: 2000, price: 6.84}
      - {up_to: 5000, price: 6.34}
      - {up_to: 10000, price: 5.94}
      - {up_to: 20000, price: 5.74}
      - {up_to: 30000, price: 5.64}
      - {up_to: 40000, price: 5.57}
      - {up_to: 50000, price: 5.52}
      - {up_to: 60000, price: 5.48}
      - {up_to: 70000, price: 5.44}
      - {price: 5.41}
  grundpreis:
    label: Grundpreis
    unit: EUR/a
    model: steps
    bands:
      - {up_to: 2000, price: 40.00}
      - {up_to: 5000, price: 50.00}
      - {up_to: 10000, price: 70.00}
      - {up_to: 20000, price: 90.00}
      - {up_to: 30000, price: 110.00}
      - {up_to: 40000, price: 130.00}
      - {up_to: 50000, price: 150.00}
      - {up_to: 60000, price: 170.00}
      - {up_to: 70000, price: 190.00}
      - {price: 210.00}
  konzessionsabgabe:
    label: Konzessionsabgabe
    unit: ct/kWh
    contained_in: arbeitspreis
    choices:
      - {when: {use: cooking}, price: 0.61, label: nur Kochen und Warmwasser}
      - {when: {use: other}, price: 0.27, label: sonstige Verwendung}
  zusatzzaehler:
    label: Zusätzlicher Zähler
    unit: EUR/month
    per: extra-meters
    price: 1.30

examples:
  - name: Bruttopreise
    expect:
      arbeitspreis.1.gross: 8.14
      arbeitspreis.2.gross: 7.54
      arbeitspreis.3.gross: 7.07
      arbeitspreis.4.gross: 6.83
      arbeitspreis.5.gross: 6.71
      arbeitspreis.6.gross: 6.63
      arbeitspreis.7.gross: 6.57
      arbeitspreis.8.gross: 6.52
      arbeitspreis.9.gross: 6.47
      arbeitspreis.10.gross: 6.44
      grundpreis.1.gross: 47.60
      grundpreis.2.gross: 59.50
      grundpreis.3.gross: 83.30
      grundpreis.4.gross: 107.10
      grundpreis.5.gross: 130.90
      grundpreis.6.gross: 154.70
      grundpreis.7.gross: 178.50
      grundpreis.8.gross: 202.30
      grundpreis.9.gross: 226.10
      grundpreis.10.gross: 249.90
      konzessionsabgabe.1.gross: 0.73
      konzessionsabgabe.2.gross: 0.32
      zusatzzaehler.gross: 1.55
  - name: Ein zusätzlicher Zähler im Jahr
    options: {extra-meters: 1}
    only: zusatzzaehler
    expect: {net: 15.60}
