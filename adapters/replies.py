"""What a Python adapter returns, checked in Python's terms before it becomes JSON."""

import inspect
from collections.abc import Iterable
from typing import Any

from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price

_AMOUNTS = ("price", "gross", "net")


def events_in(reply: Any) -> list[Event]:
    """Raises `TypeError`, with the remedy. `None` stands for no events."""
    if reply is None:
        return []
    if inspect.iscoroutine(reply):
        reply.close()
        raise TypeError("an adapter's method cannot be async; call asyncio.run() inside it")
    if isinstance(reply, str | dict) or not isinstance(reply, Iterable):
        raise TypeError(f"the adapter returned {reply!r:.200}; return a list of events")
    events = list(reply)
    for event in events:
        _check(event)
    return events


def _check(event: object) -> None:
    if not isinstance(event, Event | dict):
        raise TypeError(
            f"the adapter returned {event!r:.200} as an event; make one from "
            "bookcheck.protocol.events, such as Accepted(order.id)"
        )
    for name in _AMOUNTS:
        amount = getattr(event, name, None)
        if isinstance(amount, int | float) and not isinstance(amount, Price):
            raise TypeError(
                f"the {name} of {event!r:.200} is a plain {type(amount).__name__}; give "
                'Price.parse("1.05"), or Price(1_050_000) in millionths of a dollar'
            )
