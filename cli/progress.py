"""Progress on stderr: a bar at a terminal, and a line now and then in a log."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.running.interrupts import hold_signals

if TYPE_CHECKING:
    from rich.progress import Progress

SECONDS_BETWEEN_LINES = 10.0
"""A run that is shorter than this writes none."""


class ProgressBar:
    """`on_plan` and `on_result` are the callbacks that a run takes. Each plan adds to the total."""

    def __init__(self, progress: "Progress | None", label: str) -> None:
        self._label = label
        self._total = self._done = self._broken = self._soaked = 0
        self._bar = progress and (progress, progress.add_task(label, total=None, trouble=""))

    def on_plan(self, count: int) -> None:
        self._total += count
        self._draw()

    def on_result(self, result: ScenarioResult) -> None:
        self._done += 1
        self._broken += result.binds and result.outcome in (Outcome.FAILED, Outcome.ERROR)
        self._draw()

    def on_soak(self, commands: int) -> None:
        self._soaked = commands
        self._draw()

    def advance(self, count: int) -> None:
        self._done += count
        self._draw()

    def in_words(self) -> str:
        total = f" of {self._total:,}" if self._total else ""
        return ", ".join((f"{self._label}: {self._done:,}{total}", *self._notes()))

    def _notes(self) -> Iterator[str]:
        if self._broken:
            yield f"{self._broken:,} failing"
        if self._soaked:
            yield f"{self._soaked:,} commands of the soak"

    def _draw(self) -> None:
        if self._bar:
            progress, task = self._bar
            trouble = ", ".join(self._notes())
            progress.update(task, total=self._total or None, completed=self._done, trouble=trouble)


@contextmanager
def progress_bar(label: str = "Scenarios") -> Iterator[ProgressBar]:
    if sys.stderr.isatty():
        with _at_a_terminal() as progress:
            yield ProgressBar(progress, label)
    else:
        with logging_progress((bar := ProgressBar(None, label)).in_words):
            yield bar


@contextmanager
def logging_progress(in_words: Callable[[], str]) -> Iterator[None]:
    """By the clock and not by results, so that the lines go on while an engine hangs."""
    started, ended = time.monotonic(), threading.Event()

    def log() -> None:
        hold_signals(True)
        with suppress(OSError):
            while not ended.wait(SECONDS_BETWEEN_LINES):
                seconds = time.monotonic() - started
                print(f"{in_words()}, after {seconds:.0f} s", file=sys.stderr, flush=True)

    thread = threading.Thread(target=log, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


def _at_a_terminal() -> "Progress":
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.fields[trouble]}", style="red"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
