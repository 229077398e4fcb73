"""What a customer pays: for a year on one sheet (`quotes`), or for a period across several (`periods`).

Both describe the customer's `Usage`, charge each component (`charging`), apply the rules that span several
components (`rules`) and add up the lines (`lines`).
"""
