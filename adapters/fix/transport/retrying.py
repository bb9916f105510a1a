"""Connecting to an engine that may still be coming up."""

import time
from collections.abc import Callable
from typing import TypeVar

from bookcheck.adapters.fix.wire import FixError
from bookcheck.adapters.interface import EngineStartError

T = TypeVar("T")

_PAUSE = 0.1


def retrying(connect: Callable[[], T], deadline: float) -> T:
    while time.monotonic() < deadline:
        try:
            return connect()
        except (FixError, EngineStartError):
            if time.monotonic() + _PAUSE >= deadline:
                raise
            time.sleep(_PAUSE)
    return connect()
