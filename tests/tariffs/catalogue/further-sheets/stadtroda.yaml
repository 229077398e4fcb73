format: 1
id: stadtroda
name: Fernwärme, Preise je kWh
kind: heat
supplier: Stadtwerke Stadtroda
source: https://www.stadtwerke-stadtroda.de/privatkunden/fernwaerme/fernwaermepreise/
assumptions:
  - The clause of the Arbeitspreis is not in the page's text, so that price stands as printed.
numbers: german
valid_from: 01.01.2024
adjusts: yearly
inputs:
  PCO2: {series: co2-preis-behg, unit: €/tCO2}
components:
  arbeitspreis: {unit: Euro je Kilowattstunde, price: 0,13863}
  emissionspreis: {unit: €/kWh, round: 5, formula: "EP = 0,35950 * PCO2 / 1.000"}
  bilanzierungsumlage: {unit: €/kWh, price: 0,00000}
  speicherumlage: {unit: €/kWh, price: 0,00251}
examples:
  - {name: Emissionspreis 2024, expect: {emissionspreis.net: 0,01618}}
