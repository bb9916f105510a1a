"""The search: Hypothesis draws sequences theme by theme, and shrinks the first that goes wrong.

Nothing here reads a clock. The caller's `is_over` only decides how far along a seed's one fixed
series of sequences the search gets.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity, strategies
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.errors import NoSuchExample

from bookcheck.adapters.interface import Adapter
from bookcheck.exploration.search.comparison import Attempt, attempt, steps_of
from bookcheck.exploration.search.episodes import Bounds, Episode, episode_from
from bookcheck.exploration.search.themes import Theme
from bookcheck.exploration.search.traits import traits_of
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.loading.needs import needs_of

MOVES = 36
SEQUENCES_A_ROUND = 12
SHRINKS_BY_HYPOTHESIS = 30

_DRAW = strategies.binary(min_size=16, max_size=16)
DRAWS = strategies.lists(_DRAW, min_size=MOVES + 1, max_size=MOVES + 1)


@dataclass(frozen=True)
class Disagreement:
    episode: Episode
    attempt: Attempt


class Examiner:
    """Puts episodes to one engine, and keeps count."""

    def __init__(self, adapter: Adapter, bounds: Bounds) -> None:
        self.adapter = adapter
        self.bounds = bounds
        self.sequences = self.commands = self.compared = self.breaks = 0
        self._is_broken = False

    def ready(self) -> Adapter:
        """Raises `EngineStartError` if an engine that broke will not start again."""
        if self._is_broken:
            self.adapter.restart()
            self._is_broken = False
        return self.adapter

    def examine(self, episode: Episode) -> Disagreement | None:
        steps = steps_of(episode)
        result = attempt(steps, self.ready())
        self.sequences += 1
        self.commands += result.sent
        self.compared += max(result.trial.done - 1, 0)
        self.breaks += result.broke
        self._is_broken = result.broke
        done = result.trial.done
        if result.was_declined and 0 < done < len(steps):
            self.bounds.declined |= {traits_of(episode.turns[done - 1])} - {frozenset()}
        if result.error is None or result.was_declined:
            return None
        is_lawful = episode.theme.invariants_only and isinstance(result.error, MismatchError)
        if is_lawful or not (
            result.broke or needs_of(steps[: done + 1]) <= self.bounds.capabilities
        ):
            return None
        return Disagreement(episode.up_to(done), result)


def search(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Disagreement]:
    themes = examiner.bounds.themes()
    for lap in count():
        for theme in themes:
            if is_over():
                return
            rng = Random(f"{seed} {lap} {theme.name}")
            if found := _round(examiner, theme, rng, is_over):
                yield found
        if not themes:
            return


def _round(
    examiner: Examiner, theme: Theme, rng: Random, is_over: Callable[[], bool]
) -> Disagreement | None:
    found: dict[tuple[bytes, ...], Disagreement] = {}
    shrinks_left = SHRINKS_BY_HYPOTHESIS

    def goes_wrong(draws: Sequence[bytes]) -> bool:
        nonlocal shrinks_left
        if tuple(draws) in found:
            return True
        if found:
            shrinks_left -= 1
        if (shrinks_left < 0 or examiner.breaks) if found else is_over():
            raise _EnoughError
        episode = episode_from(draws, theme, examiner.bounds)
        if episode.turns and (disagreement := examiner.examine(episode)):
            found[tuple(draws)] = disagreement
        return tuple(draws) in found

    with suppress(NoSuchExample, _EnoughError), private_hypothesis_folder():
        hypothesis.find(DRAWS, goes_wrong, settings=_settings(), random=rng)
    return min(found.values(), key=lambda each: len(each.episode.turns), default=None)


class _EnoughError(BaseException):
    """Ends a round. Hypothesis would take an `Exception` for a failure to shrink."""


def _settings() -> hypothesis.settings:
    return hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=SEQUENCES_A_ROUND,
        phases=(Phase.generate, Phase.shrink),
        database=None,
        deadline=None,
        verbosity=Verbosity.quiet,
        suppress_health_check=list(HealthCheck),
    )


@contextmanager
def private_hypothesis_folder() -> Iterator[None]:
    """Hypothesis keeps caches in the current folder, even with no database."""
    with TemporaryDirectory(prefix="bookcheck-") as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)
