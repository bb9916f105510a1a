"""What a Python adapter returns, checked in Python's terms before it becomes JSON."""

import inspect
import math
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

from msgspec.structs import replace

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
    return list(map(_checked, reply))


def with_whole_size(event: Any) -> Any:
    """A size may be any number that is whole: a float, a `Decimal`, one of NumPy's."""
    qty = event.get("qty") if isinstance(event, dict) else getattr(event, "qty", None)
    if qty is None or isinstance(qty, int) or not isinstance(qty, Real | Decimal):
        return event
    if not math.isfinite(qty) or qty != (whole := math.floor(qty)):
        raise TypeError(f"the qty of {event!r:.200} is not a whole number")
    return event | {"qty": whole} if isinstance(event, dict) else replace(event, qty=whole)


def _checked(event: object) -> Any:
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
    return with_whole_size(event)
