"""Ctrl-C and SIGTERM end a run in the same orderly way."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType

SIGNALS = (signal.SIGINT, signal.SIGTERM)


@dataclass
class Interrupt:
    happened: bool = False
    armed: bool = True

    def handle(self, number: int, frame: FrameType | None) -> None:
        """Only the first signal raises, so that a second cannot cut the clearing up short."""
        self.happened = True
        if self.armed:
            self.armed = False
            raise KeyboardInterrupt


@contextmanager
def interruptible() -> Iterator[Interrupt]:
    interrupt = Interrupt()
    in_main = threading.current_thread() is threading.main_thread()
    before = {each: signal.signal(each, interrupt.handle) for each in SIGNALS if in_main}
    try:
        yield interrupt
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def hold_signals(held: bool) -> None:
    """A held signal waits. A new process inherits the hold, and so is safe while it starts."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK if held else signal.SIG_UNBLOCK, SIGNALS)
