"""A run's failures grouped by cause, worst first, each with a sentence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from bookcheck.exploration.diagnosis.grouping import alike, size_of, symptom_in
from bookcheck.reports.results import Cause
from bookcheck.rulebook.citations import rulebook_order
from bookcheck.steps.checking.outcomes import Explanation, Outcome, ScenarioResult, Symptom

KINDS = {
    "invariant": "Broken invariant",
    "error": "Engine error",
    "mismatch": "Wrong answer",
    "known": "Known failure",
    "advisory": "Advisory",
}
"""From the worst down. The last two fail no run."""

_SPOKEN_WITH_AN = ("AON", "FOK", "IOC", "MDO", "a", "e", "i", "o")


def causes_of(scenarios: Iterable[ScenarioResult]) -> tuple[Cause, ...]:
    groups = [sorted(each, key=_worst_first) for each in _groups(scenarios)]
    groups.sort(key=lambda group: (_rank(group[0]), not _has_traded(group[0]), -len(group)))
    return tuple(map(_cause, groups))


def fails_the_run(cause: Cause) -> bool:
    return cause.kind not in ("known", "advisory")


def explanation_in_words(example: ScenarioResult) -> str:
    """One for a reading is to be followed by its `profile_lines`."""
    if not (explanation := example.failure and example.failure.explanation):
        return ""
    if explanation.reading:
        return (
            f"The rules allow this under another reading, {explanation.reading}: "
            f"{explanation.words} If that is what you mean, say so in the profile:"
        )
    return (
        f"These are exactly the answers of the known misreading {explanation.misreading}: "
        f"{explanation.words}"
    )


def profile_lines(reading: str) -> str:
    """What to put in a profile for a `NAME=CHOICE`."""
    return "readings:\n  {}: {}".format(*reading.split("=", 1)) if "=" in reading else reading


def _groups(scenarios: Iterable[ScenarioResult]) -> Iterator[list[ScenarioResult]]:
    """What the profile excuses is kept apart, so that no new failure hides among it."""
    pools: defaultdict[tuple[bool, Explanation | None], list[ScenarioResult]] = defaultdict(list)
    for each in scenarios:
        if each.failure:
            pools[each.outcome is Outcome.KNOWN_FAILURE, each.failure.explanation].append(each)
    for (_, explanation), pool in pools.items():
        yield from [pool] if explanation else alike(pool)


def _kind(result: ScenarioResult) -> str:
    if result.outcome is Outcome.ERROR:
        return "error"
    if result.outcome is Outcome.KNOWN_FAILURE:
        return "known"
    if not result.binds:
        return "advisory"
    return "invariant" if result.failure and result.failure.invariant else "mismatch"


def _rank(result: ScenarioResult) -> int:
    return list(KINDS).index(_kind(result))


def _worst_first(result: ScenarioResult) -> tuple[object, ...]:
    return _rank(result), size_of(result)


def _has_traded(result: ScenarioResult) -> bool:
    """Among broken invariants, a trade is the worst. Other causes go by their counts."""
    return _kind(result) == "invariant" and symptom_in(result).traded


def _cause(group: Sequence[ScenarioResult]) -> Cause:
    assert group[0].failure
    explanation = group[0].failure.explanation
    rules = {citation for each in group for citation in each.rules}
    return Cause(
        summary=_summary(group),
        scenarios=tuple(each.id for each in group),
        rules=tuple(sorted(rules, key=rulebook_order)),
        kind=_kind(group[0]),
        reading=explanation.reading if explanation else None,
        misreading=explanation.misreading if explanation else None,
    )


def _summary(group: Sequence[ScenarioResult]) -> str:
    failure = group[0].failure
    assert failure
    if not (first := failure.symptom):
        return failure.message.partition("\n")[0]
    same = [each for each in map(symptom_in, group) if each.deed == first.deed]
    only = f", only {' and '.join(failure.only_with)}" if failure.only_with else ""
    return f"{sentence(same)}{only}."


def sentence(symptoms: Sequence[Symptom]) -> str:
    """What all of them have in common, with no full stop."""

    def shared(part: str) -> list[str]:
        first, *rest = (getattr(each, part) for each in symptoms)
        return [word for word in first if all(word in others for others in rest)]

    pasts = shared("pasts")
    pasts = [each for each in pasts if not any(p != each and p.startswith(each) for p in pasts)]
    subject = " ".join((*shared("kinds"), symptoms[0].subject, " and ".join(pasts))).strip()
    article = "an" if subject.startswith(_SPOKEN_WITH_AN) else "a"
    words = ", ".join((*shared("circumstances"), f"{article} {subject} {symptoms[0].deed}"))
    return words[0].upper() + words[1:]
