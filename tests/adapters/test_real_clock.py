"""The wall clock here is simulated, so that what is asserted of timing holds on any machine."""

import random
from collections import Counter
from datetime import date

import pytest

from bookcheck.adapters.interface import Wrapper
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.real_clock import RealClock
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import AdvanceClock, Reset
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps

TOLERANCE = 0.05


class OnTheWall(Wrapper):
    """Each command takes `delay()` seconds on its way in, and as long again on its way out."""

    def __init__(self, delay, speed=1.0):
        super().__init__(ReferenceAdapter())
        self.delay, self.speed = delay, speed
        self.now = self.caught_up = 0.0

    def sleep(self, seconds):
        self.now += seconds

    def handle(self, command):
        self.now += self.delay()
        passed, self.caught_up = self.now - self.caught_up, self.now
        due = self._adapter.handle(AdvanceClock(round(passed * self.speed * 1e6)))
        reply = self._adapter.handle(command)
        self.now += self.delay()
        return reply if isinstance(command, Reset) else [*due, *reply]


@pytest.fixture(scope="module")
def suite():
    catalogue = load_catalogue()
    planned = plan(load_scenarios(catalogue), Scope(date(2026, 1, 5)), catalogue, {})

    def needing(*needs):
        chosen = (each for each in planned if each.scenario.needs >= set(needs))
        every = frozenset(Capability)
        return [fitted_steps(each, Profile(clock="real"), every, catalogue) for each in chosen]

    return needing


def outcomes(scenarios, engine):
    adapter = RealClock(engine, TOLERANCE, now=lambda: engine.now, sleep=engine.sleep)
    tally = Counter()
    for steps in scenarios:
        try:
            Trial(steps, adapter).run()
            tally["passed"] += 1
        except NotSupportedError as error:
            tally["slipped" if "slipped" in str(error) else "declined"] += 1
        except (MismatchError, InvariantError):
            tally["failed"] += 1
    return tally


def test_most_timed_scenarios_pass_behind_a_little_latency(suite):
    dice = random.Random(1)
    tally = outcomes(suite("drill-through", "clock"), OnTheWall(lambda: dice.uniform(0, 0.015)))
    assert tally["failed"] == 0
    assert tally["passed"] >= 0.85 * tally.total()


@pytest.mark.parametrize("speed", [0.995, 1, 1.005])
def test_no_stall_fails_a_scenario(suite, speed):
    dice = random.Random(2)
    engine = OnTheWall(lambda: dice.uniform(0, 1.5) if dice.random() < 0.1 else 0.001, speed)
    tally = outcomes(suite("drill-through"), engine)
    assert tally["failed"] == 0
    assert tally["passed"] > tally["slipped"] > 0


def test_a_scenario_that_slips_once_is_tried_again(suite):
    stalls = iter([0.001] * 7 + [2.0])
    engine = OnTheWall(lambda: next(stalls, 0.001))
    assert outcomes(suite("drill-through", "clock")[:1], engine) == {"passed": 1}
    assert next(stalls, None) is None


def test_what_turns_on_the_period_of_qdp_is_declined(suite):
    tally = outcomes(suite("qdp"), OnTheWall(lambda: 0.003))
    assert tally.keys() == {"passed", "declined"}


@pytest.mark.parametrize(
    "fault",
    ["period-always-a-second", "one-iteration-only", "reset-keeps-timer", "joining-restarts-timer"],
)
def test_a_fault_of_timing_still_fails(suite, fault):
    with fault_named(fault).applied():
        assert outcomes(suite("drill-through", "clock"), OnTheWall(lambda: 0.002))["failed"]


@pytest.mark.parametrize("speed", [0.92, 1.12])
def test_a_period_that_is_out_by_more_than_the_tolerance_fails(suite, speed):
    assert outcomes(suite("drill-through", "clock"), OnTheWall(lambda: 0.002, speed))["failed"]
