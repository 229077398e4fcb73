"""Until when a component's prices are fixed."""

from tests.model.rows import entries


def fixed_until(books, definition, name):
    """Empty without a guarantee."""
    component = definition["components"][name]
    stated = component.get("fixed_until", definition.get("fixed_until"))
    if stated:
        return "" if stated == "none" else stated
    before = books.definition_before(definition)
    is_printed = all(entry.get("price", "previous") != "previous" for entry in entries(component))
    if is_printed or before is None or name not in before["components"]:
        return ""
    return fixed_until(books, before, name)
