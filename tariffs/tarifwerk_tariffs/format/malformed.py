"""What pydantic finds wrong with a single value, in the words of the format."""

from pydantic_core import ErrorDetails

from tarifwerk_tariffs.format import definition as parts
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.format.formula_rules import suggestion
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message

_PARTS: dict[str, type[parts.Part]] = {
    "inputs": parts.Input,
    "options": parts.Option,
    "components": parts.Component,
    "bands": parts.Band,
    "choices": parts.Choice,
    "examples": parts.Example,
    "misprints": parts.Misprint,
}


def is_consequence(details: ErrorDetails) -> bool:
    """pydantic calls a list too short when all its items failed."""
    return details["type"] == "too_short" and bool(details["input"])


def place_of(details: ErrorDetails) -> Place:
    return tuple(step for step in details["loc"] if step != "[key]")


def problem_of(details: ErrorDetails) -> Problem:
    place = place_of(details)
    return Problem(place, _message(details, place))


def _message(details: ErrorDetails, place: Place) -> Message:
    typed, context = repr(details["input"])[:80], details.get("ctx", {})
    match details["type"]:
        case "extra_forbidden":
            return _unknown_key(place)
        case "missing":
            return Message("this key is missing: add it")
        case "value_error":
            message: Message = context["error"].args[0]
            return message
        case "string_pattern_mismatch" if context["pattern"] == ID_PATTERN:
            return Message(
                "{typed} is no id: use up to 80 lower-case letters, digits and hyphens", typed=typed
            )
        case "string_pattern_mismatch":
            return Message(
                "{typed} is no name: use letters, digits and underscores, starting with a letter", typed=typed
            )
        case "model_type" | "dict_type":
            return Message("expected `key: value` pairs here, not {typed}", typed=typed)
        case "tuple_type":
            return Message("expected a list here, not {typed}", typed=typed)
        case "string_type":
            return Message("expected text here: put it in quotes")
        case _ if place == ("format",):
            return Message("this release reads format 1, not {typed}", typed=typed)
    return Message("{rule}; found {typed}", rule=_rule(details), typed=typed)


def _rule(details: ErrorDetails) -> Message:
    context = details.get("ctx", {})
    match details["type"]:
        case "literal_error":
            return Message("it should be one of {values}", values=context["expected"].replace(" or ", ", "))
        case "bool_parsing" | "bool_type":
            return Message("it should be true or false")
        case "less_than_equal":
            return Message("it should be at most {most}", most=context["le"])
        case "greater_than_equal":
            return Message("it should be at least {least}", least=context["ge"])
        case "greater_than":
            return Message("it should be greater than {bound}", bound=context["gt"])
        case "too_long":
            return Message("it should have at most {most} entries", most=context["max_length"])
        case "string_too_long":
            return Message("it should have at most {most} characters", most=context["max_length"])
        case "too_short" | "string_too_short":
            return Message("it should not be empty")
        case "int_parsing" | "int_type":
            return Message("it should be a whole number")
    return Message("it does not fit here")


def _unknown_key(place: Place) -> Message:
    part = _PARTS.get(str(place[-3]), parts.Definition) if len(place) > 2 else parts.Definition
    if len(place) == 4 and place[-2] == "sigmoid":
        part = parts.Sigmoid
    keys = list(part.model_fields)
    hint = suggestion(str(place[-1]), keys) or Message("the keys here are {keys}", keys=keys)
    return Message("unknown key: {hint}", hint=hint)
