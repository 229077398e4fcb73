"""Writes the JSON Schemas and the AsyncAPI document from the event models: `make contracts`."""

import json
from pathlib import Path

import yaml

from tarifwerk_contracts import events, streams

CHANNELS = {
    "priceChanges": (streams.PRICE_CHANGES, [events.PriceChanged, events.PriceWithdrawn]),
    "indexUpdates": (streams.INDEX_UPDATES, [events.IndexUpdated]),
    "alerts": (streams.ALERTS, [events.Alert]),
}


def documents() -> dict[str, str]:
    """By path below this folder."""
    files, channels, operations = {}, {}, {}
    for channel, (stream, models) in CHANNELS.items():
        messages = {}
        for model in models:
            path = f"schemas/{model.__name__}.json"
            files[path] = json.dumps(model.model_json_schema(mode="serialization"), indent=2) + "\n"
            messages[model.__name__] = {"summary": model.__doc__, "payload": {"$ref": f"./{path}"}}
        channels[channel] = {"address": stream, "messages": messages}
        operations[channel] = {"action": "send", "channel": {"$ref": f"#/channels/{channel}"}}
    description = f"Redis Streams. Each entry holds one CloudEvent as JSON in its field {streams.DATA_FIELD}."
    asyncapi = {
        "asyncapi": "3.0.0",
        "info": {"title": "Tarifwerk", "version": "1", "description": description},
        "defaultContentType": "application/cloudevents+json",
        "channels": channels,
        "operations": operations,
    }
    return files | {"asyncapi.yaml": yaml.safe_dump(asyncapi, sort_keys=False)}


if __name__ == "__main__":
    for name, text in documents().items():
        target = Path(__file__).parent / name
        target.parent.mkdir(exist_ok=True)
        target.write_text(text, encoding="utf-8")
