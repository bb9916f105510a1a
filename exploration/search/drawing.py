"""Short sequences: Hypothesis throws the dice, theme by theme, and shrinks what goes wrong.

Nothing here reads a clock. The caller's `is_over` only decides how far along a seed's one fixed
series of sequences the search gets.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity, strategies
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.errors import NoSuchExample

from bookcheck.exploration.search.episodes import episode_from
from bookcheck.exploration.search.examiner import Disagreement as Disagreement
from bookcheck.exploration.search.examiner import Examiner as Examiner
from bookcheck.exploration.search.themes import Theme

MOVES = 36
SEQUENCES_A_ROUND = 12
SHRINKS_BY_HYPOTHESIS = 30

_DRAW = strategies.binary(min_size=16, max_size=16)
DRAWS = strategies.lists(_DRAW, min_size=MOVES + 1, max_size=MOVES + 1)


def search(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Disagreement]:
    """Short sequences only, lap after lap."""
    for lap in count():
        if is_over() or not examiner.bounds.themes():
            return
        yield from short_sequences(examiner, seed, lap, is_over)


def short_sequences(
    examiner: Examiner, seed: int, lap: int, is_over: Callable[[], bool]
) -> Iterator[Disagreement]:
    """A round of each theme."""
    for theme in examiner.bounds.themes():
        if is_over():
            return
        if found := _round(examiner, theme, Random(f"{seed} {lap} {theme.name}"), is_over):
            yield found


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
