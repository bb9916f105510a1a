"""A progress bar on stderr, shown only at a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult


class ProgressBar:
    """`on_plan` and `on_result` are the callbacks that a run takes. Each plan adds to the total."""

    def __init__(self, progress: Progress, label: str) -> None:
        self._progress = progress
        self._task = progress.add_task(label, total=None, trouble="")
        self._total = self._broken = 0

    def on_plan(self, count: int) -> None:
        self._total += count
        self._progress.update(self._task, total=self._total)

    def on_result(self, result: ScenarioResult) -> None:
        self._broken += result.binds and result.outcome in (Outcome.FAILED, Outcome.ERROR)
        trouble = f"{self._broken} failing" if self._broken else ""
        self._progress.update(self._task, advance=1, trouble=trouble)


@contextmanager
def progress_bar(label: str = "Scenarios") -> Iterator[ProgressBar]:
    with Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.fields[trouble]}", style="red"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        disable=not sys.stderr.isatty(),
    ) as progress:
        yield ProgressBar(progress, label)
