from collections import defaultdict
from functools import cache
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.variations.drawing import TRANSFORMATIONS, Draw, Share, mildest, plans
from bookcheck.exploration.variations.replay import steps_in_words
from bookcheck.exploration.variations.variation import attempt
from bookcheck.exploration.variations.vary import Variations
from bookcheck.exploration.variations.veto import Veto
from bookcheck.protocol.capabilities import PLAIN_BOOK
from bookcheck.steps.loading.needs import needs_of

from .variation_support import (
    CATALOGUE,
    EVERYTHING,
    binding,
    bundled,
    from_files,
    from_text,
    written_for,
)

BY_NAME = {each.name: each for each in TRANSFORMATIONS}
KINDS = {"rename", "mirror", "scale", "age", "crowd", "repeat", "reroute", "restate"}
SEEDS = st.integers(0, 2**32)
quick = settings(max_examples=40, derandomize=True, deadline=None, database=None)

TWO_OFFERS = """
Feature: Ours
  Scenario: The earlier offer trades first
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 2   | 1.05  |
      | S2 | sell | 2   | 1.05  |
    When B1 buys 3 at 1.07
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B1  | S2   | 1   | 1.05  |
    And S2 rests with 1 at 1.05
"""


@cache
def every_binding():
    return binding(bundled())


def written(planned, capabilities=EVERYTHING):
    return written_for(planned, Profile(), capabilities)


def a_mixture(seed, scenario):
    return mildest(next(plans(seed, scenario.id, Share(least_chance=0.3))))


def in_words(variation):
    return [" ".join(line.split()) for line in steps_in_words(variation.script)]


@pytest.fixture
def two_offers(tmp_path):
    return written(*binding(from_text(TWO_OFFERS, tmp_path)))


def test_a_mirror_exchanges_the_sides_and_reflects_the_prices(two_offers):
    assert in_words(two_offers.varied((Draw(BY_NAME["mirrored"], 1, 0),)))[3:] == [
        "| S1 | buy | 2 | 1.07 |",
        "| S2 | buy | 2 | 1.07 |",
        "When B1 sells 3 at 1.05",
        "Then the trades are:",
        "| buy | sell | qty | price |",
        "| S1 | B1 | 2 | 1.07 |",
        "| S2 | B1 | 1 | 1.07 |",
        "And S2 rests with 1 at 1.07",
    ]


def test_the_parts_of_an_order_trade_in_time_order(two_offers):
    variations = (two_offers.varied((Draw(BY_NAME["split"], 3, seed),)) for seed in range(20))
    variation = next(each for each in variations if "S2 is 3 orders" in each.words[0])
    assert in_words(variation)[-8:] == [
        "When B1 buys 9 at 1.07",
        "Then the trades are:",
        "| buy | sell | qty | price |",
        "| B1 | S1 | 6 | 1.05 |",
        "| B1 | S2 | 2 | 1.05 |",
        "| B1 | S2.1 | 1 | 1.05 |",
        "And S2.1 rests with 1 at 1.05",
        "And S2.2 rests with 2 at 1.05",
    ]


def test_a_wrong_written_value_stays_wrong(tmp_path):
    """So no expected value can have come from the reference."""
    wrong = written(*binding(from_text(TWO_OFFERS.replace("with 1 at", "with 2 at"), tmp_path)))
    for each in TRANSFORMATIONS:
        variation = wrong.varied((Draw(each, each.mildest, 0),))
        assert attempt(variation.steps, wrong.reference()).error, each.name


@pytest.mark.parametrize("transformation", TRANSFORMATIONS, ids=lambda each: each.name)
def test_each_transformation_fits_often_and_is_seldom_vetoed(transformation):
    scenarios = every_binding()[::7]
    scenarios = sorted(scenarios, key=lambda each: each.scenario.id[::-1])
    draw = Draw(transformation, transformation.mildest, 1)
    made = ((one, one.varied((draw,))) for one in map(written, scenarios))
    fitting = list(islice(((one, each) for one, each in made if each.plan), 6))
    assert len(fitting) == 6
    assert sum(not attempt(each.steps, one.reference()).error for one, each in fitting) >= 4


@quick
@given(SEEDS, SEEDS)
def test_a_variation_in_words_compiles_to_itself(tmp_path_factory, place, seed):
    planned = every_binding()[place % len(every_binding())]
    variation = written(planned).varied(a_mixture(seed, planned.scenario))
    text = "\n".join(["Feature: F", "Scenario: S", *steps_in_words(variation.script)])
    [again] = from_text(text, tmp_path_factory.mktemp("replay"))
    assert _without_members([a for step in again.steps for a in step.actions]) == _without_members(
        variation.script
    )


def _without_members(actions):
    """A member is declared in two steps, of which the second says it all."""
    members = {each.member: each for each in actions if hasattr(each, "member")}
    return members, [each for each in actions if not hasattr(each, "member")]


@quick
@given(SEEDS, SEEDS, st.frozensets(st.sampled_from(sorted(EVERYTHING)), max_size=4))
def test_a_variation_needs_nothing_that_the_engine_lacks(place, seed, more):
    planned = every_binding()[place % len(every_binding())]
    capabilities = planned.scenario.needs | more
    variation = written(planned, capabilities).varied(a_mixture(seed, planned.scenario))
    assert needs_of(variation.steps) <= capabilities


def test_a_small_order_made_large_is_vetoed():
    [planned] = binding(from_files("g2-small-orders"))[:1]
    small = written(planned)
    larger = small.varied((Draw(BY_NAME["larger_sizes"], 2_000, 0),))
    renamed = small.varied((Draw(BY_NAME["other_ids"], 8, 0),))
    assert Veto(small).forbids(larger) and not Veto(small).forbids(renamed)


@pytest.mark.parametrize("seed", [1, 2])
def test_every_family_with_orders_meets_every_kind_in_a_run(seed):
    variations = Variations(Profile(), CATALOGUE, bundled(), seed, 2)
    met = defaultdict(set)
    for planned in (each for each in every_binding() if "edgx-11.13" not in each.scenario.file):
        if met[family := planned.scenario.file.partition("/")[0]] != KINDS:
            one = written(planned)
            for plan in variations.plans_for(one):
                fitting = one.varied(mildest(plan)).plan
                met[family] |= {draw.transformation.kind for draw in fitting}
    assert {family: KINDS - kinds for family, kinds in met.items() if kinds != KINDS} == {}


def test_an_engine_with_few_capabilities_gets_its_long_histories():
    variations = Variations(Profile(), CATALOGUE, bundled(), 1, 2)
    plain = [each for each in every_binding() if each.scenario.needs <= PLAIN_BOOK]
    drawn = (plan for each in plain for plan in variations.plans_for(written(each, PLAIN_BOOK)))
    assert any(draw.strength == 1000 for plan in drawn for draw in plan)
