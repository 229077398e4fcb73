"""What a route or a page learns from the bus of its process."""

from typing import Annotated

from fastapi import Depends, Request

from tarifwerk.operations.group_health import LaggingGroup, lagging_groups


async def _lagging_groups(request: Request) -> list[LaggingGroup] | None:
    return await lagging_groups(request.app.state.supervisor.bus)


LaggingGroups = Annotated[list[LaggingGroup] | None, Depends(_lagging_groups)]  # None: no answer
