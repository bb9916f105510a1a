"""Exploration from start to end: laps of short sequences and of the soak's long runs."""

from collections.abc import Callable, Iterator
from datetime import date
from itertools import count

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.drawing import short_sequences
from bookcheck.exploration.search.episodes import Bounds
from bookcheck.exploration.search.examiner import Disagreement, Examiner
from bookcheck.exploration.search.failures.findings import Finding, confirmed
from bookcheck.exploration.search.failures.shrinking import MOST_COMMANDS, shrink
from bookcheck.exploration.search.moves.long_runs import (
    LongRun,
    dice_of,
    episode_for,
    fewer_collections,
    parts_for,
)
from bookcheck.protocol.commands import Command
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError

MOST_FINDINGS = 12
LAPS_A_LARGE_BOOK = 4


def examiner_for(adapter: Adapter, profile: Profile, catalogue: Catalogue, as_of: date) -> Examiner:
    dated = catalogue.with_dates(profile.go_live)
    return Examiner(adapter, Bounds(profile, adapter.info().capabilities, dated, as_of))


def explore(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Finding]:
    """Distinct findings, each shrunk and confirmed. One that breaks the engine is the last."""
    findings: list[Finding] = []
    for found in _laps(examiner, seed, is_over):
        finding = confirmed(shrink(found, examiner, _effort(found)), examiner)
        if finding is None:
            continue
        examiner.bounds.reported.append(finding.traits)
        if finding.broke or not any(finding.repeats(earlier) for earlier in findings):
            findings.append(finding)
            yield finding
        if finding.broke or not finding.traits or len(findings) == MOST_FINDINGS:
            return


def _effort(found: Disagreement) -> int:
    return MOST_COMMANDS + min(8 * len(found.episode.turns), 8 * MOST_COMMANDS)


def _laps(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Disagreement]:
    """The long runs grow from lap to lap, to four times a default soak's."""
    for lap in count():
        if is_over() or not examiner.bounds.themes():
            return
        yield from short_sequences(examiner, seed, lap, is_over)
        for part in sorted(parts_for(examiner.bounds), key=lambda each: each.weight):
            if is_over() or (part.has_a_large_book and (lap + 1) % LAPS_A_LARGE_BOOK):
                break
            rng = dice_of(part, seed, lap)
            episode = episode_for(part, examiner.bounds, rng)
            commands = LongRun(episode, part, rng).commands(part.weight * min(lap + 1, 16) // 4)
            with fewer_collections():
                found = examiner.examine_as_it_grows(episode, _until(is_over, commands))
            if found:
                yield found


def _until(is_over: Callable[[], bool], commands: Iterator[Command]) -> Iterator[Command]:
    """It ends the run with no closing checks, which on a large book would take long."""
    for command in commands:
        if is_over():
            raise NotSupportedError("the time is up")
        yield command
