format: 1
id: tegernsee
name: Grund- und Ersatzversorgung Erdgas
kind: gas
source: https://www.erdgas-tegernsee.de/tarife_und_preise/privatkunden/grundversorgung
numbers: german
valid_from: 01.01.2019
components:
  grundpreis:
    unit: Euro / Monat
    model: steps
    bands: [{up_to: 7.800, price: 5,70}, {price: 10,30}]
  arbeitspreis:
    unit: Cent / kWh
    model: steps
    bands: [{up_to: 7.800, price: 6,10}, {price: 5,70}]
  energiesteuer: {unit: Cent / kWh, price: 0,55, contained_in: arbeitspreis}
  konzessionsabgabe: {unit: Cent / kWh, price: 0,51, contained_in: arbeitspreis}
  gesamt: {unit: Cent / kWh, formula: price(energiesteuer) + price(konzessionsabgabe), billed: false}
examples:
  - name: Preistabelle
    expect:
      grundpreis.1.gross: 6,78
      grundpreis.2.gross: 12,26
      arbeitspreis.1.gross: 7,26
      arbeitspreis.2.gross: 6,78
      energiesteuer.gross: 0,65
      konzessionsabgabe.gross: 0,61
      gesamt.net: 1,06
      gesamt.gross: 1,26
