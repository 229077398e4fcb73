format: 1
id: schwaebisch-hall
name: Wärme
kind: heat
supplier: Stadtwerke Schwäbisch Hall
source: https://stadtwerke-hall.de/waerme/preisinformation-waerme/
assumptions:
  - The page has no date. It is taken to be that of 2021, with yearly adjustments.
  - It prints no base prices. They are derived from its gross prices, which therefore confirm no clause.
numbers: german
valid_from: 01.01.2021
base_date: 01.07.2016
adjusts: yearly
inputs:
  Inv: {series: investitionsgueter, given: {01.07.2016: 100,0, 01.01.2021: 105,57}}
  L: {series: lohn, given: {01.07.2016: 99,6, 01.01.2021: 111,53}}
  EG: {series: erdgas, role: market, given: {01.07.2016: 100,1, 01.01.2021: 93,71}}
  Bio: {series: biomethan, unit: €/MWh, role: fuel, given: {01.07.2016: 71,05, 01.01.2021: 73,30}}
components:
  grundpreis:
    unit: €/kW/Jahr
    base: 14,995
    formula: GPneu = base x (0,5 x Inv/base(Inv) + 0,5 x L/base(L))
  verbrauchspreis:
    unit: ct/kWh
    base: 6,999
    round: 3
    formula: APneu = base x (0,4 x Bio/base(Bio) + 0,3 x EG/base(EG) + 0,15 x Inv/base(Inv) + 0,15 x L/base(L))
  messpreis:
    unit: €/Monat
    base: 5,00
    formula: MPneu = base x (0,5 x Inv/base(Inv) + 0,5 x L/base(L))
examples:
  - name: Bruttopreise
    expect: {grundpreis.gross: 19,41, verbrauchspreis.gross: 8,494, messpreis.gross: 6,47}
  - name: 10 kW und 13.000 kWh
    kwh: 13.000
    kw: 10
    misprints:
      gross:
        printed: 1.375,96
        correct: 1.376,02
        note: the page multiplies rounded gross prices, while a bill puts VAT on the net sum
