"""The public interface as lines. `X requires Y` is a demand on callers; every other line is a promise."""

import inspect
import json
from pathlib import Path

import typer
from pydantic.json_schema import model_json_schema

import tarifwerk_contracts
from tarifwerk.cli.main import app
from tarifwerk.mail.settings import MailSettings
from tarifwerk.settings import Settings
from tarifwerk.sources.model import KINDS
from tarifwerk.sources.settings import SourceSettings
from tarifwerk.web.hosts import HostSettings
from tarifwerk.webhooks.settings import WebhookSettings
from tarifwerk_contracts import subscriber
from tarifwerk_tariffs import api
from tarifwerk_tariffs.format.schema import json_schema

_KEYED_BY_DATA = {
    "prices",
    "changes",
    "values",
    "new",
    "recorded_by",
    "observations",
    "inputs",
    "charged",
    "rows",
}


def commands(command=None, name="tarifwerk"):
    command = command or typer.main.get_command(app)
    yield name
    arguments = [param for param in command.params if param.param_type_name == "argument"]
    for param in command.params:
        for spelling in [f"argument {arguments.index(param) + 1}"] if param in arguments else param.opts:
            yield f"{name} {spelling}{' (flag)' if getattr(param, 'is_flag', False) else ''}"
            if param.required:
                yield f"{name} requires {spelling}"
        if param.envvar:
            yield f"setting {param.envvar}"
    for sub in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from commands(command.get_command(None, sub), f"{name} {sub}")


def shape(name, value, is_keyed_by_data=False):
    """Of a JSON value that a command printed."""
    if isinstance(value, dict):
        for key, item in value.items():
            keyed = (
                not is_keyed_by_data
                and key in _KEYED_BY_DATA
                and "unit" not in (item if isinstance(item, dict) else ())
            )
            yield from shape(f"{name}/{'*' if is_keyed_by_data else key}", item, keyed)
    elif isinstance(value, list) and value:
        for item in value:
            yield from shape(f"{name}[]", item)
    else:
        yield name if value is None else f"{name}: {type(value).__name__}"


def schema(name, node, root, *, is_input, seen=()):
    if reference := node.get("$ref"):
        target = root
        for step in reference.split("/")[1:]:
            target = target[step]
        if reference not in seen:
            yield from schema(name, target, root, is_input=is_input, seen=(*seen, reference))
        return
    yield name
    types = node.get("type", [])
    yield from (
        f"{name}: {type}"
        for type in ([types] if isinstance(types, str) else types)
        if type not in ("null", "object", "array")
    )
    yield from (
        f"{name} = {json.dumps(value)}"
        for value in node.get("enum", [node["const"]] if "const" in node else [])
    )
    if is_input:
        yield from (f"{name} requires {key}" for key in node.get("required", ()))
    parts = [(name, part) for key in ("anyOf", "oneOf", "allOf") for part in node.get(key, ())]
    parts += [(f"{name}/{key}", part) for key, part in node.get("properties", {}).items()]
    parts += [
        (f"{name}/*", part)
        for part in (node.get("additionalProperties"), *node.get("patternProperties", {}).values())
    ]
    for path, part in [*parts, (f"{name}[]", node.get("items"))]:
        if isinstance(part, dict):
            yield from schema(path, part, root, is_input=is_input, seen=seen)


def routes(openapi):
    for path, methods in openapi["paths"].items():
        for method, operation in methods.items():
            yield (name := f"{method.upper()} {path}")
            for parameter in operation.get("parameters", ()):
                yield from schema(f"{name} ?{parameter['name']}", parameter["schema"], openapi, is_input=True)
                if parameter.get("required"):
                    yield f"{name} requires {parameter['name']}"
            for body in operation.get("requestBody", {}).get("content", {}).values():
                yield from schema(f"{name} body", body.get("schema", {}), openapi, is_input=True)
            for status, response in operation["responses"].items():
                for body in response.get("content", {}).values() if status.startswith("2") else ():
                    yield from schema(f"{name} {status}", body.get("schema", {}), openapi, is_input=False)


def formats():
    yield from schema("tariff", tariff := json_schema(), tariff, is_input=True)
    for kind, model in KINDS.items():
        yield from schema(f"source {kind}", source := model_json_schema(model), source, is_input=True)
    for file in sorted((Path(__file__).parents[2] / "contracts" / "schemas").glob("*.json")):
        yield from schema(f"event {file.stem}", event := json.loads(file.read_text()), event, is_input=False)
    for settings in (Settings, SourceSettings, HostSettings, WebhookSettings, MailSettings):
        yield from (f"setting TARIFWERK_{name.upper()}" for name in settings.model_fields)


def python():
    for module in (api, tarifwerk_contracts, subscriber):
        for name in module.__all__:
            value = getattr(module, name)
            yield f"{module.__name__}.{name}" + (f" = {value}" if isinstance(value, str) else "")
    portfolio, sheet = api.Portfolio, api.Sheet
    for function in (
        api.load_tariff,
        api.Series,
        portfolio,
        portfolio.sheets,
        portfolio.sheet,
        portfolio.quote,
        portfolio.cost,
        portfolio.break_evens,
        sheet.net,
        sheet.gross,
        tarifwerk_contracts.parse_event,
    ):
        yield (name := f"{function.__qualname__}()")
        for at, parameter in enumerate(inspect.signature(function).parameters.values()):
            yield f"{name} takes {parameter.name}" + (
                "" if parameter.kind is parameter.KEYWORD_ONLY else f" at {at}"
            )
            if parameter.default is parameter.empty:
                yield f"{name} requires {parameter.name}"
    yield from (f"Quote.{name}" for name in api.Quote.__annotations__)
    yield from (f"Sheet.{name}" for name in ("valid_from", "vat", "prices") if name in sheet.__annotations__)
    yield from (f"Frequency.{member.name}" for member in api.Frequency)


def breaks(released, current):
    """A line stands for its shorter forms too: `x/a: string` says that `x/a` is there."""
    known = {line.partition(": ")[0] for line in current} | current
    gone = [f"gone: {line}" for line in released - known if " requires " not in line]
    existed = {line.partition(": ")[0] for line in released}
    new = (line for line in current - released if " requires " in line)
    return sorted(
        gone + [f"new demand: {line}" for line in new if line.partition(" requires ")[0] in existed]
    )


def shortest(lines):
    return sorted(lines - {line.partition(": ")[0] for line in lines if ": " in line})
