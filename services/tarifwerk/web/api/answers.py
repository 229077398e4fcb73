"""JSON as the commands print it, and lists in pages."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from fastapi import Depends, Query, Response

from tarifwerk.as_json import as_json
from tarifwerk.web.api.fields import LARGEST_INTEGER

T = TypeVar("T")

Limit = Annotated[int, Query(ge=1, le=1000, description="At most so many items.")]
DEFAULT_LIMIT = 100


def answer(document: object, status: int = 200, media_type: str = "application/json") -> Response:
    """A route's `response_model` only documents."""
    return Response(as_json(document), status, media_type=media_type)


@dataclass(frozen=True)
class Page(Generic[T]):
    items: list[T]
    next_offset: int | None  # None on the last page


@dataclass(frozen=True)
class Window:
    limit: int
    offset: int

    def page(self, from_offset: Sequence[T]) -> Page[T]:
        """Give it at least one item more than the limit, where there is one."""
        has_more = len(from_offset) > self.limit
        return Page(list(from_offset[: self.limit]), self.offset + self.limit if has_more else None)


async def _window(
    limit: Limit = DEFAULT_LIMIT,
    offset: Annotated[int, Query(ge=0, le=LARGEST_INTEGER, description="A page's `next_offset`.")] = 0,
) -> Window:
    return Window(limit, offset)


Paging = Annotated[Window, Depends(_window)]
