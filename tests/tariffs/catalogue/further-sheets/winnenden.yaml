format: 1
id: winnenden
name: Fernwärme Winnenden, Arbeitspreis für Tarifkunden
kind: heat
source: Preisblatt 2022, as quoted at https://community.finanztip.de/thema/15472-fernw%C3%A4rme-arbeitspreis-formel/
assumptions:
  - Prices change on 1 January, and the quoted ones are net.
numbers: german
valid_from: 01.01.2021
adjusts: yearly
inputs:
  IG: {series: erdgas, role: fuel, given: {01.01.2021: 78,3, 01.01.2022: 242,6}}
  IFW: {series: fernwaerme, role: market, given: {01.01.2021: 92,25, 01.01.2022: 122,0}}
components:
  arbeitspreis:
    unit: Ct/kWh
    price: 7,62
    formula: AP = previous x (0,4 + 0,4 x IG/previous(IG) + 0,2 x IFW/previous(IFW))
examples:
  - {name: Preis 2022, on: 01.01.2022, expect: {arbeitspreis.net: 14,51}}
