"""Exploration from start to end, for the command line and for `strength`."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import cache

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.comparison import attempt, steps_of
from bookcheck.exploration.episodes import Bounds, Episode
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.findings import Finding, confirmed
from bookcheck.exploration.search import Disagreement, Examiner, search
from bookcheck.exploration.shrinking import shrink
from bookcheck.rulebook.catalogue import Catalogue, load_catalogue
from bookcheck.steps.script import Step

MOST_FINDINGS = 10
COMMANDS_A_FAULT = 20_000


def examiner_for(adapter: Adapter, profile: Profile, catalogue: Catalogue, as_of: date) -> Examiner:
    dated = catalogue.with_dates(profile.go_live)
    return Examiner(adapter, Bounds(profile, adapter.info().capabilities, dated, as_of))


def explore(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Finding]:
    """Distinct findings, each shrunk and confirmed. One that breaks the engine is the last."""
    reported = examiner.bounds.reported
    for found in search(examiner, seed, is_over):
        smallest = shrink(found, examiner)
        if finding := confirmed(smallest, examiner):
            yield finding
            reported.append(smallest.episode.traits)
            if finding.broke or not smallest.episode.traits or len(reported) == MOST_FINDINGS:
                return


def finds_fault(fault: Fault, seed: int = 0, commands: int = COMMANDS_A_FAULT) -> bool:
    """Whether exploring today's rules for so many commands shows the fault, knowing nothing of it.

    A crash does not count. The sequences are drawn once, and serve for every fault.
    """
    sequences = _sequences(seed, commands, date.today())
    with fault.applied():
        results = (attempt(steps, ReferenceAdapter()) for steps in sequences)
        return any(each.error and not each.broke for each in results)


class _Recorder(Examiner):
    def __init__(self, bounds: Bounds) -> None:
        super().__init__(ReferenceAdapter(), bounds)
        self.recorded: list[Sequence[Step]] = []

    def examine(self, episode: Episode) -> Disagreement | None:
        if not episode.theme.invariants_only:
            self.recorded.append(steps_of(episode))
        return super().examine(episode)


@cache
def _sequences(seed: int, commands: int, as_of: date) -> list[Sequence[Step]]:
    recorder = _Recorder(
        examiner_for(ReferenceAdapter(), Profile(), load_catalogue(), as_of).bounds
    )
    for found in search(recorder, seed, lambda: recorder.commands >= commands, shrinks=False):
        raise RuntimeError(f"the reference disagrees with itself: {found.attempt.error}")
    return recorder.recorded
