"""What makes the formulas of a definition valid: their names, and the order in which they can be computed."""

from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.formulas import Formula, Node, price_key
from tarifwerk_tariffs.format.rows import component_of, have_same_rows
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message

MAX_EXPANDED_OPERANDS = 5000
_FORMS_OF_AN_INPUT = ("{}", "previous({})", "base({})")


def formula_problems(
    definition: Definition, also_declared: Collection[str] = (), unread_components: Collection[str] = ()
) -> Iterator[Problem]:
    """The two collections name what the file has besides, in entries that could not be read."""
    known = {"base", "previous", *definition.constants, *definition.terms, *also_declared}
    known |= {
        form.format(name) for name in [*definition.inputs, *also_declared] for form in _FORMS_OF_AN_INPUT
    }
    texts: dict[Place, str | None] = {("terms", name): text for name, text in definition.terms.items()}
    texts |= {("components", name, "formula"): c.formula for name, c in definition.components.items()}
    formulas = {}
    for place, text in texts.items():
        try:
            if text is not None:
                formulas[place] = Formula(text, german=definition.numbers == "german")
        except Refused as problem:
            yield Problem(place, problem.message)
    for place, formula in formulas.items():
        messages = list(_unclear_percentages(formula, is_price=place[0] == "components"))
        for name in (name for name in formula.names if name not in known):
            key = price_key(name)
            if key is None:
                messages.append(_unknown_name(name, known))
            elif component_of(key) not in unread_components:
                messages += _unknown_price(key, definition)
        yield from (Problem(place, message) for message in messages)
    terms = {str(place[1]): formula for place, formula in formulas.items() if place[0] == "terms"}
    term_problems = list(_term_problems(terms))
    yield from term_problems
    reads_prices = any(price_key(name) for formula in formulas.values() for name in formula.names)
    if reads_prices and not term_problems and len(terms) == len(definition.terms):
        clauses = [Clause(definition, str(place[1])) for place in formulas if place[0] != "terms"]
        for clause in clauses:
            yield from _tables_with_other_rows(clause)
        yield from _circle_of_prices(clauses)


def suggestion(typed: str, known: Collection[str]) -> Message | None:
    spellings = {name.casefold(): name for name in known}
    close = get_close_matches(typed.casefold(), spellings, n=1, cutoff=0.7)
    return Message("did you mean {name}?", name=spellings[close[0]]) if close else None


def _unknown_name(name: str, known: Collection[str]) -> Message:
    function, bracket, argument = name.removesuffix(")").partition("(")
    if bracket and argument in known:
        return Message("{function}(...) takes an input, and {name} is none", function=function, name=argument)
    hint = suggestion(name, known) or Message("declare it under inputs, constants or terms")
    return Message("unknown name {name}: {hint}", name=name, hint=hint)


def _unknown_price(key: str, definition: Definition) -> Iterator[Message]:
    name = component_of(key)
    if name not in definition.components:
        components = list(definition.components)
        hint = suggestion(name, components) or Message("the components are {names}", names=components)
        yield Message("there is no price {key}: {hint}", key=key, hint=hint)
        return
    component = definition.components[name]
    is_whole_table = key == name and component.has_rows
    if not is_whole_table and all(key != slot.key for slot in component.slots(name)):
        yield _name_one_price(key, definition)


def _name_one_price(key: str, definition: Definition) -> Message:
    name = component_of(key)
    keys = [slot.key for slot in definition.components[name].slots(name)]
    return Message("there is no price {key}: name one of {keys}", key=key, keys=keys)


def _tables_with_other_rows(clause: Clause) -> Iterator[Problem]:
    """Only a table with the same rows can follow another one row by row."""
    definition, place = clause.definition, ("components", clause.name, "formula")
    for key in clause.prices.values():
        table = definition.components.get(key)
        if table is None or not table.has_rows or have_same_rows(key, clause.name, definition):
            continue
        if not clause.component.has_rows:
            yield Problem(place, _name_one_price(key, definition))
            continue
        message = Message(
            "price({key}) follows that table row by row, so both need the same rows: the same bounds or "
            "`when`, and the same `model`, `by`, `covers`, `minimum`, `started` and `best_billing`. "
            "Or name one price, such as {key}.1",
            key=key,
        )
        yield Problem(place, message)


def _unclear_percentages(formula: Formula, *, is_price: bool) -> Iterator[Message]:
    """Among weights, `+ 5 %` adds 0.05. After a price, people mean a twentieth more."""
    sums = (node for node in formula.tree.walk() if node.kind in ("add", "subtract"))
    for node in sums if formula.percentages else ():
        amount, added = node.operands
        if added.kind != "number" or added.position not in formula.percentages:
            continue
        if _holds_a_price(amount) or (is_price and node is formula.tree):
            yield Message(
                "`{sign} {percentage}` is ambiguous here: write `* (1 {sign} {percentage})` for a share "
                "of the "
                "price, or the amount {amount} without the percent sign",
                sign="+" if node.kind == "add" else "-",
                percentage=formula.percentages[added.position],
                amount=formula.literals[added.position],
            )


def _holds_a_price(part: Node) -> bool:
    return any(node.name in ("base", "previous") or price_key(node.name) for node in part.walk())


def _term_problems(terms: Mapping[str, Formula]) -> Iterator[Problem]:
    uses = {name: terms.keys() & formula.names for name, formula in terms.items()}
    try:
        order = list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        circle = error.args[1]
        yield Problem(
            ("terms", circle[0]), Message("terms form a circle: {circle}", circle=" -> ".join(circle))
        )
        return
    sizes: dict[str, int] = {}
    for name in order:
        sizes[name] = sum(sizes.get(node.name, 1) for node in terms[name].tree.walk() if not node.operands)
        if sizes[name] > MAX_EXPANDED_OPERANDS:
            message = Message("written out, it has more than {most} operands", most=MAX_EXPANDED_OPERANDS)
            yield Problem(("terms", name), message)
            return


def _circle_of_prices(clauses: Collection[Clause]) -> Iterator[Problem]:
    try:
        TopologicalSorter({clause.name: sorted(clause.sources) for clause in clauses}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        message = Message(
            "prices form a circle: {circle}. For a price as it was before, write `previous`",
            circle=" -> ".join(circle),
        )
        yield Problem(("components", circle[0], "formula"), message)
