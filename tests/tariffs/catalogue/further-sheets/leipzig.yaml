format: 1
id: leipzig
name: wärme.basis
kind: heat
supplier: Leipziger Stadtwerke
source: https://l.de/stadtwerke/fernwaerme/preisinformation-waermebasis-01012025
numbers: german
valid_from: 01.01.2025
components:
  arbeitspreis: {unit: ct/kWh, price: 12,28}
  emissionspreis: {unit: ct/kWh, price: 0,82}
  umlagenpreis: {unit: ct/kWh, price: 0,25}
  grundpreis:
    unit: €/kW/Jahr
    model: zones
    bands:
      - {up_to: 15, price: 96,72}
      - {up_to: 80, price: 61,05}
      - {up_to: 250, price: 51,22}
      - {price: 40,07}
  wasserpreis: {unit: €/m3, price: 13,48}
examples:
  - name: Bruttopreise
    expect:
      arbeitspreis.gross: 14,61
      emissionspreis.gross: 0,98
      umlagenpreis.gross: 0,30
      grundpreis.1.gross: 115,10
      grundpreis.2.gross: 72,65
      grundpreis.3.gross: 60,95
      grundpreis.4.gross: 47,68
      wasserpreis.gross: 16,04
