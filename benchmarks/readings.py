"""Whether the suite is fair, and as strong, whatever readings a profile chooses.

    python benchmarks/readings.py

It checks that the reference passes every binding scenario under every mix of readings, and that
each seeded fault is caught under each choice. It exits 1 if either is not so.

A run depends only on the choices that the engine asks about. So from each run it is enough to
try those, one at a time: any other mix would repeat a run that has been made.
"""

import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple
from unittest.mock import patch

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.protocol.capabilities import Capability
from bookcheck.reference_engine.rules import Rules
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import FOUNDATIONS, Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps

Choice = tuple[str, str]

CATALOGUE = load_catalogue()
DEFAULTS = CATALOGUE.choose_readings({})
OTHER_CHOICES = [
    (name, choice)
    for name, reading in CATALOGUE.readings.items()
    for choice in reading.choices
    if choice != reading.default
]

# Under each of these choices the fault's behaviour is lawful, or cannot show.
NO_FAULT_UNDER: dict[Choice, set[str]] = {
    # A firm that is not registered has no quote to be entitled.
    ("deregistered-quote", "cancelled"): {"unregistered-pmm"},
    # The order is rejected before its preference is looked at.
    ("non-customer-preference", "rejected"): {"anyone-may-prefer"},
    # The unit of trading is then the same before the filing and after it.
    ("former-unit", "listing-lot"): {"2025-applied-early", "2025-not-applied"},
}


class Run(NamedTuple):
    passed: bool
    asked: set[Choice]


@cache
def all_scenarios() -> list[Scenario]:
    return load_scenarios(CATALOGUE)


def binding_scenarios() -> list[Scenario]:
    return [each for each in all_scenarios() if each.standing is not Standing.ADVISORY]


def why_it_fails(scenario: Scenario, readings: Mapping[str, str], adapter: Adapter) -> str | None:
    """On a date when the scenario applies. The engine is given these readings, not its own."""
    [planned] = plan([scenario], Scope(as_of=None), CATALOGUE, scenario.readings)
    profile = Profile(readings=dict(readings))
    trial = Trial(fitted_steps(planned, profile, frozenset(Capability), CATALOGUE), adapter)
    try:
        for _ in trial.steps:
            trial.take_step()
        trial.conclude()
    except (MismatchError, InvariantError) as error:
        return f"{scenario.id}: {error}"
    return None


def run(scenario: Scenario, readings: Mapping[str, str]) -> Run:
    asked = set()
    reads = Rules.reads

    def noting(rules: Rules, name: str, choice: str) -> bool:
        asked.add((name, choice))
        return reads(rules, name, choice)

    with patch.object(Rules, "reads", noting):
        return Run(not why_it_fails(scenario, readings, ReferenceAdapter()), asked)


def runs_of(scenario: Scenario, most_changes: int) -> Iterator[tuple[dict[str, str], bool]]:
    """Each mix that could make a difference, up to so many choices besides the scenario's own."""
    mixes = {frozenset[Choice]()}
    for _ in range(most_changes + 1):
        further = set()
        for mix in mixes:
            readings = dict(mix) | scenario.readings
            passed, asked = run(scenario, readings)
            yield readings, passed
            further |= {mix | {choice} for choice in asked if choice[0] not in readings}
        mixes = further


def is_caught(fault: Fault, choice: Mapping[str, str], suspects: list[Scenario]) -> bool:
    """Moves the scenario that catches it to the front, where the next search starts."""
    answers = (DEFAULTS | choice).items()
    for scenario in suspects:
        try:
            has_failed = scenario.readings.items() <= answers and not run(scenario, choice).passed
        except Exception:
            # A crash of the faulty engine is no credit to the scenario.
            continue
        if has_failed:
            suspects.insert(0, suspects.pop(suspects.index(scenario)))
            return True
    return False


def choices_that_hide(fault: Fault, scenarios: Sequence[Scenario]) -> list[Choice]:
    def cites(each: Scenario) -> bool:
        return each.foundation if fault.citation == FOUNDATIONS else fault.citation in each.rules

    suspects = sorted(scenarios, key=lambda each: (not cites(each), bool(each.readings)))
    with fault.applied():
        if not is_caught(fault, {}, suspects):
            return []
        first = suspects[0]
        at_stake = {name for name, _ in run(first, {}).asked} | set(first.readings)
        return [
            (name, choice)
            for name, choice in OTHER_CHOICES
            if name in at_stake and not is_caught(fault, {name: choice}, suspects)
        ]


def main() -> int:
    scenarios = binding_scenarios()
    runs = [
        (each.id, readings, passed)
        for each in scenarios
        for readings, passed in runs_of(each, len(DEFAULTS))
    ]
    problems = [f"{id} fails under {readings}" for id, readings, passed in runs if not passed]
    print(f"{len(scenarios)} scenarios under every mix of {len(DEFAULTS)} readings: ", end="")
    print(f"{len(runs)} runs, {len(problems)} failed")
    hidden = {
        (each, fault.name) for fault in FAULTS for each in choices_that_hide(fault, scenarios)
    }
    lawful = {(each, name) for each, names in NO_FAULT_UNDER.items() for name in names}
    print(f"{len(FAULTS)} faults under each of {len(OTHER_CHOICES)} choices: ", end="")
    print(f"{len(hidden - lawful)} missed, and {len(hidden & lawful)} that are no fault there")
    problems += [f"{name} is missed under {each}" for each, name in sorted(hidden - lawful)]
    problems += [f"{name} is caught under {each} after all" for each, name in lawful - hidden]
    print(*problems, f"{time.process_time():.0f} CPU-seconds", sep="\n")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main())
