"""Waiting for things in the event loop."""

import asyncio
from contextlib import asynccontextmanager, suppress
from inspect import isawaitable


@asynccontextmanager
async def running(job):
    task = asyncio.create_task(job)
    try:
        yield task
    finally:
        if task.cancel():
            with suppress(asyncio.CancelledError):
                await task


async def until(check):
    """The limit ends a hang, and times nothing."""
    async with asyncio.timeout(60):
        while True:
            result = check()
            if result := await result if isawaitable(result) else result:
                return result
            await asyncio.sleep(0.02)
