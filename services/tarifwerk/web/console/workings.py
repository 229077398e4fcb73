"""The part of an explanation that concerns one price."""

from dataclasses import dataclass

from tarifwerk.web.console.charts import Bar, bars
from tarifwerk_tariffs.explain import Explanation
from tarifwerk_tariffs.explain.model import ExplainedComponent, ExplainedInput, ExplainedPrice


@dataclass(frozen=True)
class Working:
    sheet: Explanation
    component: ExplainedComponent
    price: ExplainedPrice
    inputs: list[ExplainedInput]
    others: dict[str, str]  # what else the formula reads: constants, base prices and other prices
    bars: list[Bar]  # for each contribution, each remainder and the total


def working(explanation: Explanation, key: str) -> Working:
    """A key that the sheet lacks, as after a change of date, gives its first price that moved."""
    prices = explanation.prices
    price = prices.get(key) or min(prices.values(), key=lambda price: price.change is None)
    component = next(component for component in explanation.components if price in component.prices)
    read = price.calculation.values if price.calculation else {}
    forms = ("{}", "previous({})", "base({})")
    inputs = [each for each in explanation.inputs if any(form.format(each.name) in read for form in forms)]
    of_inputs = {form.format(each.name) for each in inputs for form in forms}
    terms = {step.term for step in price.calculation.steps} if price.calculation else set()
    others = {name: value for name, value in read.items() if name not in of_inputs | terms}
    if not (change := price.change):
        return Working(explanation, component, price, inputs, others, [])
    amounts = [*(part.amount for part in change.contributions), *(rest.amount for rest in change.remainders)]
    return Working(explanation, component, price, inputs, others, bars([*amounts, change.amount]))
