"""One page of a long list."""

from dataclasses import dataclass

from tarifwerk.web.console.forms import Form, whole


@dataclass(frozen=True)
class Page:
    number: int
    last: int
    size: int
    total: int

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size


def page_of(form: Form, total: int, size: int = 25) -> Page:
    """A list can shrink under a link, so a page beyond its end is the last."""
    last = max(1, -(-total // size))
    return Page(min(form.optional("page", whole) or 1, last), last, size, total)
