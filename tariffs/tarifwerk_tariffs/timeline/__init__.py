"""From definitions, series and decisions to a tariff's sheets.

`facts` holds what is known, and `walk` goes through a tariff's dates. For each of them:

1. `dates` says whether the day gets a sheet, and why.
2. `carrying` finds each price of the sheet before, in today's row and unit.
3. `plan` says which formulas run, and for which dates they read their inputs.
4. `inputs` reads those values, from series (`readings`) or other tariffs (`citations`).
5. `step` makes the sheet from them, and `waivers` lowers what the supplier waived.
   Prices that are `derived` from others then go through 3 to 5, if those have moved.
6. `approvals` and `upgrade` say whether it must wait for a decision.
"""
