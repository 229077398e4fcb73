"""Small tariff files for the places where features meet. All figures are invented."""

FIXED_BASE = """
adjusts: yearly
inputs: {G: {series: g}}
components: {ap: {unit: ct/kWh, base: 10.00, formula: base * G / 100}}
"""


def file(body, start="2024-01-01", id="t", **more):
    head = {"format": 1, "id": id, "name": id, "kind": "heat", "valid_from": start, "vat": 19} | more
    return "".join(f"{key}: {value}\n" for key, value in head.items() if value is not None) + body


def meters(rows, more=""):
    """`rows` maps meter sizes to what else their row says."""
    choices = ", ".join(f"{{when: {{meter: [{sizes}]}}, {rest}}}" for sizes, rest in rows.items())
    return f"""
options: {{meter: {{values: [G4, G6, G10, G16, G40, G65]}}}}
components: {{m: {{unit: EUR/a, {more} choices: [{choices}]}}}}
"""


def single(price, unit="ct/kWh"):
    return f"components: {{ap: {{unit: {unit}, price: {price}}}}}"
