format: 1
id: nechlin
name: Wärme
kind: heat
supplier: Wärmenetz Nechlin
source: https://www.nechlin.de/waerme/2017/
assumptions:
  - The page computes with gross prices. They stand here as they are, with no VAT on top.
  - It gives the chain's price for 2016, but not that year's cap. The oil price of 2017 stands in for it.
numbers: german
valid_from: 01.01.2016
adjusts: yearly
vat: 0
inputs:
  Holz: {series: holzschnitzel, window: 12/-12, role: fuel, given: {01.01.2016: 92,6, 01.01.2017: 90,8}}
  FW: {series: fernwaerme, window: 12/-12, role: market, given: {01.01.2016: 109,6, 01.01.2017: 106,1}}
  BKHEL: {series: heizoel, window: 12/-12, unit: €/hl, given: {01.01.2016: 56,54, 01.01.2017: 56,54}}
constants: {HHEL: 10, FHEL: 1,4, Vmax: 0,9}
components:
  formelpreis:
    unit: €/kWh
    price: 0,0934
    round: 4
    billed: false
    formula: previous *(0,3 + 0,5*Holz/previous(Holz) + 0,2*FW/previous(FW))
  preisdeckel:
    unit: € / kWh
    round: 4
    billed: false
    formula: WPmax = BKHEL / HHEL x FHEL x Vmax / 100
  waermepreis:
    unit: €/kWh
    round: 4
    formula: min(price(formelpreis); price(preisdeckel))
examples:
  - name: Abrechnung 2017
    on: 01.01.2017
    expect: {formelpreis.net: 0,0919, preisdeckel.net: 0,0712, waermepreis.net: 0,0712}
