"""What /openapi.json says beyond what FastAPI finds in the routes."""

from typing import Any

from fastapi import FastAPI

from tarifwerk.web.problems import Problem

PRIVATE_TAG = "Subscriptions"


def describe(app: FastAPI) -> None:
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        document = generate()
        document["components"]["schemas"]["Problem"] = Problem.model_json_schema()
        if app.state.open_reading:
            for operations in document["paths"].values():
                read = operations.get("get", {})
                if "security" in read and PRIVATE_TAG not in read["tags"]:
                    read["security"] = [{"token": []}, {}]  # OpenAPI's way to say "optional"
        return document

    app.description = "Price sheets, their history and their events. Every decimal is a string, in and out."
    app.openapi = openapi  # type: ignore[method-assign]
