format: 1
id: stuttgart
name: Wärmepreise Stuttgart
kind: heat
supplier: EnBW
source: https://expydoc.com/doc/11582225/preisliste-enbw-fernw%C3%A4rme-stuttgart
numbers: german
valid_from: 01.01.2017
options:
  zaehler: {values: [standard, sonder], default: standard}
components:
  grundpreis:
    unit: Euro je l/h und Jahr
    model: zones
    bands:
      - {up_to: 1.000, price: 3,86}
      - {up_to: 2.000, price: 3,47}
      - {up_to: 4.000, price: 3,12}
      - {up_to: 8.000, price: 2,88}
      - {price: 2,62}
  verrechnung:
    unit: Euro/Jahr
    when: {zaehler: standard}
    by: flow
    model: steps
    bands:
      - {up_to: 2.000, price: 95,95}
      - {up_to: 3.000, price: 107,94}
      - {up_to: 6.000, price: 119,94}
      - {up_to: 15.000, price: 179,90}
      - {up_to: 40.000, price: 299,84}
      - {up_to: 70.000, price: 539,72}
      - {price: 839,80}
  sonderzaehler:
    unit: Euro/Jahr
    when: {zaehler: sonder}
    by: flow
    model: steps
    bands:
      - {up_to: 6.000, price: 455,37}
      - {up_to: 15.000, price: 515,27}
      - {up_to: 40.000, price: 634,46}
      - {up_to: 70.000, price: 872,84}
      - {price: 1.171,26}
  arbeitspreis: {unit: Cent/kWh, price: 3,99}
  trinkwasser: {unit: Euro/m³, price: 4,99}
  fehlmengen: {unit: Euro/m³, price: 4,62, billed: false}
examples:
  - name: Bruttopreise
    expect:
      grundpreis.1.gross: 4,59
      grundpreis.2.gross: 4,13
      grundpreis.3.gross: 3,71
      grundpreis.4.gross: 3,43
      grundpreis.5.gross: 3,12
      verrechnung.1.gross: 114,18
      verrechnung.2.gross: 128,45
      verrechnung.3.gross: 142,73
      verrechnung.4.gross: 214,08
      verrechnung.5.gross: 356,81
      verrechnung.6.gross: 642,27
      verrechnung.7.gross: 999,36
      sonderzaehler.1.gross: 541,89
      sonderzaehler.2.gross: 613,17
      sonderzaehler.3.gross: 755,01
      sonderzaehler.4.gross: 1.038,68
      sonderzaehler.5.gross: 1.393,80
      arbeitspreis.gross: 4,75
      trinkwasser.gross: 5,94
      fehlmengen.gross: 5,50
