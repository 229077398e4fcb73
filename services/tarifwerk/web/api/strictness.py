"""FastAPI drops what it does not know, and takes the last of two. `?known-at=` would give a wrong price."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any, get_origin

from fastapi import Request
from fastapi.dependencies.models import Dependant

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message


async def refuse_ambiguity(request: Request) -> None:
    route = request.scope["route"]
    is_list = dict(_query_parameters(route.dependant))
    for name, count in Counter(name for name, _ in request.query_params.multi_items()).items():
        if name not in is_list:
            known = list(is_list) or Message("none")
            raise Refused("there is no parameter {name!r}; this takes {known}", name=name[:100], known=known)
        if count > 1 and not is_list[name]:
            raise Refused("the parameter {name} is given twice", name=name)
    if route.body_field and (body := await request.body()):
        try:
            json.loads(body, object_pairs_hook=_refuse_repeated_keys)
        except (ValueError, RecursionError):
            return  # FastAPI says what is wrong with it


def _query_parameters(dependant: Dependant) -> Iterator[tuple[str, bool]]:
    for field in dependant.query_params:
        yield field.alias, get_origin(field.field_info.annotation) is list
    for dependency in dependant.dependencies:
        yield from _query_parameters(dependency)


def _refuse_repeated_keys(pairs: list[tuple[str, Any]]) -> None:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise Refused("the key {key!r} is given twice", key=key[:100])
