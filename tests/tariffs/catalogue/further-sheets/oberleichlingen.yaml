format: 1
id: oberleichlingen
name: Grundversorgung Erdgas
kind: gas
supplier: Erdgasversorgung Oberleichlingen
source: https://www.erdgasversorgung-oberleichlingen.de/cms/Erdgas/
assumptions:
  - Zone 4 prints no Grundpreis. Its price is read as a Mindestpreis, which takes over at 50,000 kWh.
numbers: german
valid_from: 01.04.2019
components:
  arbeitspreis:
    unit: Cent/kWh
    model: steps
    bands:
      - {up_to: 2.999, price: 7,73}
      - {up_to: 7.413, price: 5,63}
      - {price: 5,05}
  grundpreis:
    unit: €/Jahr
    model: steps
    bands:
      - {up_to: 2.999, price: 44,00}
      - {up_to: 7.413, price: 107,00}
      - {price: 150,00}
  mindestpreis: {unit: Cent/kWh, price: 5,35, floor_for: [arbeitspreis, grundpreis]}
examples:
  - name: Bruttopreise
    expect:
      arbeitspreis.1.gross: 9,20
      arbeitspreis.2.gross: 6,70
      arbeitspreis.3.gross: 6,01
      grundpreis.1.gross: 52,36
      grundpreis.2.gross: 127,33
      grundpreis.3.gross: 178,50
      mindestpreis.gross: 6,37
