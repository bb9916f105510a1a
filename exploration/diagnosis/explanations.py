"""Names the reading, or the seeded misreading, that gives exactly the engine's answers.

A wrong name is worse than none. So a suspect is cleared by any answer that it would have changed
and the engine did not, and where two suspects fit the same failures, neither is named.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from itertools import islice

from bookcheck.exploration.diagnosis.evidence import Evidence
from bookcheck.exploration.diagnosis.grouping import alike
from bookcheck.exploration.faults.model import Fault
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Explanation, ScenarioResult

MOST_EXAMPLES = 30
MOST_COMMANDS_SCREENED = 600
MOST_COMMANDS_REPLAYED = 20_000

Case = tuple[ScenarioResult, Evidence]


@dataclass(frozen=True)
class Suspect:
    explanation: Explanation
    readings: Mapping[str, str] = field(default_factory=dict)
    applied: Callable[[], AbstractContextManager[object]] = nullcontext


def other_readings(catalogue: Catalogue, in_force: Mapping[str, str]) -> list[Suspect]:
    return [
        Suspect(Explanation(reading=f"{name}={choice}", words=meaning), {name: choice})
        for name, reading in catalogue.readings.items()
        for choice, meaning in reading.choices.items()
        if choice != in_force[name]
    ]


def misreadings(faults: Sequence[Fault]) -> list[Suspect]:
    return [
        Suspect(Explanation(misreading=each.name, words=each.misreading), applied=each.applied)
        for each in faults
    ]


def explain(
    cases: Sequence[Case],
    suspects: Sequence[Suspect],
    catalogue: Catalogue,
    fails_a_pass: Callable[[Suspect], bool],
    advisory: Sequence[Case] = (),
) -> dict[str, Explanation]:
    """By scenario id. `fails_a_pass` says whether a suspect fails what the engine passed."""
    evidence = {result.id: each for result, each in cases if each.parted_at is not None}
    groups = list(alike(result for result, _ in cases if result.id in evidence))
    examples = _within(MOST_COMMANDS_SCREENED, _examples(groups), evidence)[:MOST_EXAMPLES]
    everyone = _within(MOST_COMMANDS_REPLAYED, list(evidence), evidence)
    fitting: list[tuple[Suspect, set[str]]] = []
    for suspect in suspects:
        with suspect.applied():
            if not any(_is_exact(suspect, evidence[id], catalogue) for id in examples):
                continue
            fits = {id: _fits(suspect, evidence[id], catalogue) for id in everyone}
            if False not in fits.values() and not fails_a_pass(suspect):
                fitting.append((suspect, {id for id, fit in fits.items() if fit}))
    citing = defaultdict(set)
    for result, _ in cases:
        for citation in result.rules:
            citing[citation].add(result.id)
    related = [*({each.id for each in group} for group in groups), *citing.values()]
    alikes = [each.intersection(everyone) for each in related]
    named: dict[str, Explanation] = {}
    for suspect, ids in _sure(fitting, alikes):
        with suspect.applied():
            ids |= {
                result.id
                for result, each in advisory
                if each.parted_at is not None and _fits(suspect, each, catalogue)
            }
        named |= dict.fromkeys(ids, suspect.explanation)
    return named


def _examples(groups: Sequence[Sequence[ScenarioResult]]) -> list[str]:
    """From each group in turn, since two mistakes can look alike."""
    spread = [group[:: max(1, len(group) // 6)] for group in groups]
    longest = max(map(len, spread), default=0)
    return [each[turn].id for turn in range(longest) for each in spread if turn < len(each)]


def _within(most: int, ids: Sequence[str], evidence: Mapping[str, Evidence]) -> list[str]:
    chosen = []
    for id in ids:
        if (length := len(evidence[id].history)) <= most:
            chosen.append(id)
            most -= length
    return chosen


def _is_exact(suspect: Suspect, evidence: Evidence, catalogue: Catalogue) -> bool:
    try:
        pairs = zip(evidence.actual, evidence.replayed(catalogue, suspect.readings), strict=True)
        return all(did == would for did, would in pairs)
    except Exception:  # A seeded fault may break the reference on commands it was not written for.
        return False


def _fits(suspect: Suspect, evidence: Evidence, catalogue: Catalogue) -> bool | None:
    """Whether it goes wrong as the engine first did; `None` if it plays no part up to there."""
    assert evidence.parted_at is not None
    length = evidence.parted_at + 1
    try:
        would = list(islice(evidence.replayed(catalogue, suspect.readings), length))
    except Exception:
        return False
    return None if would == evidence.expected[:length] else would == evidence.actual[:length]


def _sure(
    fitting: Sequence[tuple[Suspect, set[str]]], alikes: Sequence[set[str]]
) -> Iterator[tuple[Suspect, set[str]]]:
    """A reading that the text allows goes before a misreading with the same answers."""
    readings = [each for each in fitting if each[0].readings]
    faults = [each for each in fitting if not each[0].readings]
    lawful = set().union(*(ids for _, ids in readings))
    explained = lawful.union(*(ids for _, ids in faults))
    for rivals in (readings, faults):
        for suspect, ids in rivals:
            others = set().union(*(theirs for other, theirs in rivals if other is not suspect))
            is_alone = bool(ids - others - (set() if suspect.readings else lawful))
            # An unexplained failure like its own, or of their paragraph, suggests a wider mistake.
            is_whole = all(group <= explained for group in alikes if group & ids)
            if is_alone and (is_whole or suspect.readings):
                yield suspect, ids if suspect.readings else ids - lawful
