"""How often `run` names the right misreading, and how many readings `calibrate` finds.

python benchmarks/diagnosis.py [--singles N] [--pairs N] [--mixes N] [--seed N]
"""

import argparse
import random
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from datetime import date

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.diagnosis.calibration import calibrate, probes
from bookcheck.exploration.diagnosis.diagnose import diagnosed
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reports.causes import causes_of, fails_the_run
from bookcheck.reports.results import Cause
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Planned, Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.engine_under_test import result_of
from bookcheck.steps.running.fixed_settings import fitted_steps

CATALOGUE = load_catalogue()
SCENARIOS = load_scenarios(CATALOGUE)
TODAY = plan(SCENARIOS, Scope(date.today()), CATALOGUE, {})


class WithReadings(ReferenceAdapter):
    """Keeps to its own readings, whatever it is told."""

    def __init__(self, readings: dict[str, str]) -> None:
        super().__init__()
        self._readings = readings

    def handle(self, command: Command) -> Sequence[Event]:
        if isinstance(command, Reset):
            command = replace(command, readings=self._readings)
        return super().handle(command)


def outcome(planned: Planned, engine: Adapter) -> ScenarioResult:
    trial = Trial(fitted_steps(planned, Profile(), frozenset(Capability), CATALOGUE), engine)
    try:
        trial.run()
    except (MismatchError, InvariantError, EngineError) as error:
        kind = Outcome.ERROR if isinstance(error, EngineError) else Outcome.FAILED
        return result_of(planned, kind, failure=trial.failure(error))
    except Exception:
        return result_of(planned, Outcome.NOT_SUPPORTED)
    return result_of(planned, Outcome.PASSED)


def results_with(faults: Sequence[Fault]) -> list[ScenarioResult]:
    with ExitStack() as stack:
        for fault in faults:
            stack.enter_context(fault.applied())
        engine = ReferenceAdapter()
        return [outcome(each, engine) for each in TODAY]


def causes(results: Sequence[ScenarioResult], suspects: Sequence[Fault]) -> list[Cause]:
    found = causes_of(diagnosed(results, TODAY, Profile(), CATALOGUE, suspects))
    return list(filter(fails_the_run, found))


def tally(counts: Counter[str], found: Sequence[Cause], faults: Sequence[Fault]) -> None:
    true, named = {each.name for each in faults}, {e.misreading for e in found if e.misreading}
    counts.update(engines=1, faults=len(true), causes=len(found))
    counts.update(right=len(named & true), wrong=len(named - true))
    counts.update({"as a reading": len({each.reading for each in found if each.reading})})
    if named - true:
        print(f"  {sorted(true)} was called {sorted(named - true)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("singles", 60), ("pairs", 30), ("mixes", 10), ("seed", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    dice = random.Random(options.seed)
    counts: dict[str, Counter[str]] = {name: Counter() for name in ("single", "unseeded", "pair")}
    showing: list[Fault] = []
    for fault in dice.sample(FAULTS, len(FAULTS)):
        if len(showing) == options.singles:
            break
        results = results_with([fault])
        if any(each.outcome is Outcome.FAILED and each.binds for each in results):
            showing.append(fault)
            tally(counts["single"], causes(results, FAULTS), [fault])
            others = [each for each in FAULTS if each is not fault]
            tally(counts["unseeded"], causes(results, others), [fault])
    for _ in range(options.pairs):
        pair = dice.sample(showing, 2)
        tally(counts["pair"], causes(results_with(pair), FAULTS), pair)
    for name, each in counts.items():
        print(f"{name}: {dict(each)}")

    planned, found = probes(SCENARIOS, CATALOGUE, None), Counter[str]()
    for _ in range(options.mixes):
        mix = {name: dice.choice(list(each.choices)) for name, each in CATALOGUE.readings.items()}
        engine = WithReadings(mix)
        probed = [(each, outcome(each, engine)) for each in planned]
        for name, each in calibrate(probed, Profile(), CATALOGUE).items():
            found[
                "null" if not each.choice else "right" if each.choice == mix[name] else "wrong"
            ] += 1
            if each.choice != mix[name]:
                print(f"  {name}={mix[name]}: {each.choice}. {each.why}")
    print(f"calibrate: {dict(found)}")


if __name__ == "__main__":
    main()
