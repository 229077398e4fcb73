format: 1
id: schwandorf
name: Fernwärme, Kleinabnehmer bis 30 kW
kind: heat
supplier: SWFS Schwandorf
source: https://swf-sad.gemeinde-entwickler.de/?p=46939
assumptions:
  - The page allows a change in each quarter, and works out a yearly one. That is taken for 1 January.
numbers: german
valid_from: 01.01.2024
adjusts: yearly
inputs:
  FWI: {series: hvpi-fernwaerme, window: 12/0/12, role: market, given: {01.01.2024: 132,7, 01.01.2025: 168,7}}
components:
  arbeitspreis:
    unit: €/MWh
    price: 65,36
    formula: WAPneu = (previous-9,71) * FWI / previous(FWI) + 9,71
examples:
  - {name: Arbeitspreis 2025, on: 01.01.2025, expect: {arbeitspreis.net: 80,46}}
