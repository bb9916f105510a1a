"""Which failures look like the work of one mistake: those with one deed and a trait in common."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from bookcheck.steps.checking.outcomes import Failure, ScenarioResult, Symptom

# Ids, firms and amounts, by which two messages about the same thing differ.
_PARTICULAR = re.compile(r"'[^']*'|\"[^\"]*\"|\S*[0-9]\S*|\b[A-Z]{4,}\b")
_TOO_COMMON = {"in a stock"}


def symptom_in(result: ScenarioResult) -> Symptom:
    """Where none was worked out, as for an error or in older results, the message stands in."""
    failure = result.failure or Failure(message="")
    shape = _PARTICULAR.sub("_", failure.message.partition("\n")[0])
    return failure.symptom or Symptom(subject="", deed=shape)


def size_of(result: ScenarioResult) -> tuple[bool, bool, int, int, str]:
    """A written scenario is a better example than a generated one, and a short than a long."""
    failure = result.failure or Failure(message="")
    is_generated = result.is_soak or bool(failure.only_with)
    return not result.binds, is_generated, len(failure.transcript), len(result.id), result.id


def alike(failures: Iterable[ScenarioResult]) -> Iterator[list[ScenarioResult]]:
    """Each group has its smallest example first."""
    by_deed = defaultdict(list)
    for result in sorted(failures, key=size_of):
        symptom = symptom_in(result)
        by_deed[symptom.subject, symptom.deed].append(result)
    for results in by_deed.values():
        yield from _by_trait(results)


def _by_trait(results: list[ScenarioResult]) -> Iterator[list[ScenarioResult]]:
    """A deed done to a plain order accounts for the same deed done to any other."""
    traits = {id(each): _traits(each) for each in results}
    while results and all(traits[id(each)] for each in results):
        counts = Counter(trait for each in results for trait in traits[id(each)])
        [(commonest, _)] = counts.most_common(1)
        yield [each for each in results if commonest in traits[id(each)]]
        results = [each for each in results if commonest not in traits[id(each)]]
    if results:
        yield results


def _traits(result: ScenarioResult) -> list[str]:
    symptom = symptom_in(result)
    traits = (*symptom.pasts, *symptom.kinds, *symptom.circumstances)
    own = [each for each in traits if each not in _TOO_COMMON]
    # A plain order that fails only in a variation says nothing of plain orders as written.
    is_generated = result.is_soak or bool(result.failure and result.failure.only_with)
    return [*own, "generated"] if is_generated else own
