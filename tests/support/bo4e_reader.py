"""A billing system that knows BO4E and nothing of Tarifwerk. It reads no `zusatzAttribute` and no `_id`."""

from decimal import ROUND_HALF_UP, Decimal, localcontext

PER_YEAR = {"JAHR": 1, "MONAT": 12, None: 1}
IN_EUROS = {"EUR": 1, "CT": Decimal("0.01")}
COUNTED_IN = {"WIRKARBEIT_TH": "KWH", "LEISTUNG_TH": "KW", "VOLUMEN": "KUBIKMETER"}


def sheets_for(sheets, method=None, meter=None, levy=None, devices=(), named=""):
    """`named` is the end of a `bezeichnung`, for what BO4E has no field for. A device can come twice."""

    def of_type(typ):
        return [s for s in sheets if s["_typ"] == typ and s.get("bilanzierungsmethode") in (None, method)]

    def by_name(candidates):
        return [s for s in candidates if s["bezeichnung"].endswith(named)] if candidates[1:] else candidates

    meters = [s for s in of_type("PREISBLATTMESSUNG") if s.get("zaehler", {}).get("zaehlergroesse") == meter]
    levies = [s for s in of_type("PREISBLATTKONZESSIONSABGABE") if s.get("kundengruppeKA") == levy]
    kinds = [
        by_name(each) for each in (of_type("PREISBLATT") + of_type("PREISBLATTNETZNUTZUNG"), meters, levies)
    ]
    assert all(len(each) <= 1 for each in kinds), "the sheets are ambiguous"
    hardware = {s["basisgeraet"]["bezeichnung"]: s for s in of_type("PREISBLATTHARDWARE")}
    return [sheet for each in kinds for sheet in each] + [hardware[device] for device in devices]


def positions_of(sheets):
    return [position for sheet in sheets for position in sheet["preispositionen"]]


def yearly_net(positions, kwh=0, kw=0, m3=0):
    have = {"KWH": kwh, "MWH": Decimal(kwh) / 1000, "KW": kw, "KUBIKMETER": m3, "STUECK": 1}
    lines = (
        amount * IN_EUROS[position["preiseinheit"]] * PER_YEAR[position.get("zeitbasis")]
        for position in positions
        for amount in _amounts(position, have)
    )
    return sum(Decimal(line).quantize(Decimal("0.01"), ROUND_HALF_UP) for line in lines)


def _amounts(position, have):
    billed, below = have[position["bezugsgroesse"]], 0
    quantity = have[COUNTED_IN.get(position.get("zonungsgroesse"), "STUECK")]
    method = position["berechnungsmethode"]
    for staffel in position["preisstaffeln"]:
        top = min(quantity, staffel.get("staffelgrenzeBis", quantity))
        if method == "ZONEN":
            yield (top - below) * staffel["preis"]
        if top == quantity:
            break
        below = top
    else:
        raise LookupError("above the last Staffel")
    if method == "STUFEN":
        yield billed * staffel["preis"]
    elif method != "ZONEN":
        a, b, c, d = (Decimal(staffel["sigmoidparameter"][name]) for name in "ABCD")
        with localcontext(prec=50):
            price = a / (1 + (quantity / b) ** c) + d
        yield billed * price
