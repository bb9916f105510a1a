"""The suite under the readings. `benchmarks/readings.py` goes on to every mix and every fault."""

from itertools import permutations

import pytest

from bookcheck.exploration.faults.registry import fault_named

from .suite_support import sweep


def test_the_reference_passes_under_every_pair_of_readings():
    failures = [
        (each.id, readings)
        for each in sweep.binding_scenarios()
        for readings, passed in sweep.runs_of(each, most_changes=2)
        if not passed
    ]
    assert failures == []


def test_the_sweep_finds_a_scenario_that_only_a_pair_of_readings_fails(tmp_path):
    """5% of the bid is 0.1055, which passes only once it is rounded to 0.11."""
    (tmp_path / "pair.feature").write_text(
        """Feature: F
        Scenario: S
        Given an option series on Cboe with:
        | bulk fat finger | 5%, min 0.05, max 1.00 |
        And the away market is 1.00 x 2.00
        When Q1 buys 1 at 2.11, quote
        Then Q1 is cancelled or rejected"""
    )
    [scenario] = sweep.load_scenarios(sweep.CATALOGUE, [tmp_path])
    assert [readings for readings, passed in sweep.runs_of(scenario, 2) if not passed] == [
        {"fat-finger-base": "own-price", "fat-finger-rounding": "nearest-cent"}
    ]


@pytest.mark.parametrize("name", sweep.CATALOGUE.readings)
def test_scenarios_tell_each_choice_from_the_others(name):
    scenarios = [each for each in sweep.binding_scenarios() if name in each.readings]
    for asked, given in permutations(sweep.CATALOGUE.readings[name].choices, 2):
        answers = (sweep.DEFAULTS | {name: asked}).items()
        own = [each for each in scenarios if each.readings.items() <= answers]
        assert not all(sweep.run(each, {name: given}).passed for each in own), (asked, given)


@pytest.mark.parametrize(
    "fault", ["others-counted-by-firm", "pmm-percentage-alone", "small-size-six"]
)
def test_no_choice_hides_a_fault_in_the_entitlements(fault):
    assert sweep.choices_that_hide(fault_named(fault), sweep.binding_scenarios()) == []


def test_the_sweep_finds_a_choice_that_hides_a_fault():
    cited = [each for each in sweep.binding_scenarios() if "EDGX-21.8(g)(2)" in each.rules]
    fewer = [each for each in cited if each.id != "small-order-six-shares-again"]
    hiding = sweep.choices_that_hide(fault_named("small-size-six"), fewer)
    assert hiding == [("entitled-remainder", "unless-barred")]
