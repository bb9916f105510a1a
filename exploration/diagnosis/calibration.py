"""Works out an engine's readings from what it does in the scenarios of every choice."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import product

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.diagnosis.diagnose import fails_on_the_reference
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult, Standing
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned, Scope, plan

Choices = Mapping[str, str]
Probed = tuple[Planned, ScenarioResult]


@dataclass(frozen=True)
class Calibrated:
    choice: str | None
    why: str


def probes(
    scenarios: Sequence[Scenario], catalogue: Catalogue, as_of: date | None
) -> list[Planned]:
    """Every scenario that binds under some choice and not under another."""
    return [
        planned
        for each in scenarios
        if each.readings and each.standing is not Standing.ADVISORY
        for planned in plan([each], Scope(as_of), catalogue, each.readings)
    ]


def calibrate(
    probed: Sequence[Probed], profile: Profile, catalogue: Catalogue
) -> dict[str, Calibrated]:
    """A choice is found only if the engine passed its scenarios and ruled out every other."""
    found = {}
    for names in _linked(probed, catalogue):
        own = [each for each in probed if each[0].scenario.readings.keys() & set(names)]
        every = product(*(catalogue.readings[name].choices for name in names))
        mixes = (dict(zip(names, choices, strict=True)) for choices in every)
        fitting = [mix for mix in mixes if not _fails_under(mix, own)]
        if len(fitting) > 1:
            fitting = [m for m in fitting if not _is_belied(m, own, profile, catalogue)] or fitting
        for name in names:
            tagged = [each for each in own if name in each[0].scenario.readings]
            found[name] = _conclusion(name, list(dict.fromkeys(m[name] for m in fitting)), tagged)
    return {name: found[name] for name in catalogue.readings}


def _linked(probed: Sequence[Probed], catalogue: Catalogue) -> Iterator[list[str]]:
    """Readings that one scenario depends on together have to be worked out together."""
    groups = [{name} for name in catalogue.readings]
    for planned, _ in probed:
        names = set(planned.scenario.readings)
        joined = set().union(*(group for group in groups if group & names))
        groups = [*(group for group in groups if not group & names), joined]
    return map(sorted, groups)


def _fails_under(mix: Choices, probed: Sequence[Probed]) -> bool:
    return any(r.failure and p.scenario.readings.items() <= mix.items() for p, r in probed)


def _is_belied(
    mix: Choices, probed: Sequence[Probed], profile: Profile, catalogue: Catalogue
) -> bool:
    """Whether the engine passed what these choices would fail, though their own could not run."""
    under_mix = replace(profile, readings=profile.readings | dict(mix))
    passed = (planned for planned, result in probed if result.outcome is Outcome.PASSED)
    return any(fails_on_the_reference(each, under_mix, catalogue) for each in passed)


def _conclusion(name: str, fitting: Sequence[str], probed: Sequence[Probed]) -> Calibrated:
    ran = [each for each in probed if each[1].outcome is not Outcome.NOT_SUPPORTED]
    if not ran:
        reasons = sorted((result.reason for _, result in probed), key=len)
        because = f": {reasons[0]}" if reasons else " on this date"
        return Calibrated(None, f"Cannot tell, since none of its scenarios can run{because}.")
    if not fitting:
        failed = {p.scenario.readings[name]: p.scenario.id for p, result in ran if result.failure}
        examples = "; ".join(f"{choice} fails {id}" for choice, id in failed.items())
        return Calibrated(None, f"No choice fits{': ' * bool(examples)}{examples}.")
    if len(fitting) > 1:
        return Calibrated(None, f"Cannot tell: what it can run fits {' and '.join(fitting)} alike.")
    [choice] = fitting
    shown = [
        planned.scenario.id
        for planned, result in ran
        if result.outcome is Outcome.PASSED and planned.scenario.readings[name] == choice
    ]
    if not shown:
        return Calibrated(None, f"Cannot tell: only {choice} is left, and no scenario shows it.")
    more = f" and {len(shown) - 1} more" if len(shown) > 1 else ""
    return Calibrated(choice, f"It passes {shown[0]}{more}, and no other choice fits.")
