"""Whether a variation has only met again what the profile already says is wrong.

Each known failure is blamed on the traits that best tell the listed scenarios from the rest of the
suite. One that passes as written is blamed on what its own failing variation adds.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from bookcheck.exploration.variations.search import Finding
from bookcheck.exploration.variations.traits import LARGE, traits_of
from bookcheck.exploration.variations.variation import Variation, Written
from bookcheck.steps.script import Step, actions_of

_NEARLY_AS_TELLING = 0.5


class KnownFailures:
    """It costs a pass over the suite on the reference, so it is made only once one is needed."""

    def __init__(
        self,
        listed: Sequence[Written],
        runnable: Sequence[Written],
        find_in_variations: Callable[[Written], Finding | bool],
    ) -> None:
        """The function says whether a listed scenario fails as written, or else how it does."""
        self._listed, self._runnable, self._find = listed, runnable, find_in_variations

    def cause_of(self, variation: Variation, written: Written) -> str | None:
        """The id of a known failure that would account for this shrunk variation's failing."""
        traits = _traits(variation.steps, written)
        added = {*(traits - _traits(written.steps, written)), *_names(variation)}
        only_renames = all(each.transformation.kind == "rename" for each in variation.plan)
        if only_renames or any(d.is_extreme and not d.is_one_stretch for d in variation.plan):
            shown = {each for each in added if each.startswith(LARGE)}
        else:
            shown = {*traits, *added}
        return next((id for id, blamed in self._blamed.items() if blamed & shown), None)

    @cached_property
    def _blamed(self) -> dict[str, set[str]]:
        failing, blamed = {}, {}
        for written in self._listed:
            id, found = written.planned.scenario.id, self._find(written)
            if isinstance(found, Finding):
                added = _traits(found.variation.steps, written) - _traits(written.steps, written)
                large = {each for each in added if each.startswith(LARGE)}
                blamed[id] = {
                    *_names(found.variation),
                    *large,
                    *self._most_telling(set(added), Counter()),
                }
            elif found:
                failing[id] = set(_traits(written.steps, written))
        failures = Counter(trait for traits in failing.values() for trait in traits)
        return {id: self._most_telling(traits, failures) for id, traits in failing.items()} | blamed

    def _most_telling(self, traits: set[str], failures: Counter[str]) -> set[str]:
        """By Ochiai's measure: common among the failures, and rare in the suite."""
        scores = {t: max(failures[t], 1) ** 2 / max(self._occurrences[t], 1) for t in traits}
        least = _NEARLY_AS_TELLING * max(scores.values(), default=0)
        return {trait for trait, score in scores.items() if score >= least}

    @cached_property
    def _occurrences(self) -> Counter[str]:
        return Counter(trait for each in self._runnable for trait in _traits(each.steps, each))


def _traits(steps: Sequence[Step], written: Written) -> Counter[str]:
    return traits_of(actions_of(steps), written.reference())


def _names(variation: Variation) -> Iterator[str]:
    return (LARGE + draw.transformation.name for draw in variation.plan)
