import pickle
import random

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.variations.vary import Variations
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.protocol.commands import AdvanceClock, Replace
from bookcheck.protocol.prices import DOLLAR
from bookcheck.reports.layers import Layers
from bookcheck.reports.whole_run import run_suite
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.selection import Scope

from ...restricted_engines import EveryRestriction
from . import faulty_engines as faulty
from .variation_support import (
    CATALOGUE,
    bundled,
    failures,
    from_files,
    from_text,
    results,
)

ONE_TRADE = """
Feature: Ours
  @id:one-trade
  Scenario: A bid takes an offer
    Given a stock on EDGX
    And S1 sells 200 at 10.00
    When B1 buys 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
"""


def plain(engine, *more):
    engine.capabilities = PLAIN_BOOK | set(more)
    return engine


class Recorder(ReferenceAdapter):
    def __init__(self):
        super().__init__()
        self.commands = []

    def handle(self, command):
        self.commands.append(command)
        return super().handle(command)


@pytest.mark.parametrize(
    ("engine", "file", "needs"),
    [
        (faulty.SizesIn16Bits(), "pro-rata", "sizes"),
        (faulty.PricesIn32Bits(), "g-peg", "at prices"),
        (faulty.ClockStopsAt32Bits(), "a4-c-i-iii-iterations", "after"),
        (faulty.SalesReachEverySymbol(), "stops", "symbol"),
        (plain(faulty.SweepsTenPrices()), "limit-orders", "prices"),
        (plain(faulty.DropsOrdersAfter(320)), "price-time", "after 1,000 earlier orders"),
    ],
    ids=lambda each: type(each).__name__ if isinstance(each, ReferenceAdapter) else "",
)
def test_a_fault_of_state_or_scale_is_caught_shrunk_and_replayed(engine, file, needs, tmp_path):
    found = (each.failure for each in failures(engine, from_files(file), count=12))
    failure = next(each for each in found if len(each.only_with) == 1)
    assert needs in failure.only_with[0]
    assert len(failure.transcript) <= 50
    replay = from_text(failure.replay, tmp_path)
    assert [each.outcome for each in results(engine, replay, count=0)] == [Outcome.FAILED]
    assert [each.outcome for each in results(ReferenceAdapter(), replay, count=0)] == ["passed"]


def test_a_crash_is_shrunk_and_the_engine_is_restarted_between_tries(tmp_path):
    engine = faulty.CrashesOnLargeSizes()
    [result] = results(engine, from_text(ONE_TRADE, tmp_path), count=8)
    assert result.outcome is Outcome.ERROR and engine.restarts
    assert [words[:10] for words in result.failure.only_with] == ["with sizes"]


@pytest.mark.parametrize(
    ("stumped", "outcome"),
    [
        (faulty.takes_everything, Outcome.FAILED),
        (faulty.rejects_everything, Outcome.FAILED),
        (faulty.supports_nothing, Outcome.NOT_SUPPORTED),
    ],
)
def test_an_engine_that_recites_does_not_pass(stumped, outcome):
    engine, scenarios = plain(faulty.Reciter(stumped)), from_files("price-time")[:6]
    assert not any(failures(engine, scenarios, seed=1, light=True))
    engine.is_learning = False
    assert not any(failures(engine, scenarios, count=0))
    assert {each.outcome for each in results(engine, scenarios, seed=2, light=True)} == {outcome}


@pytest.mark.parametrize(
    "is_too_much",
    [
        lambda order, engine: order.qty > 25_000,
        lambda order, engine: (order.price or 0) > 500 * DOLLAR,
        lambda order, engine: len(engine.orders) > 60,
    ],
    ids=["size", "price", "count"],
)
def test_an_engine_may_openly_turn_away_what_is_extreme(is_too_much):
    engine = plain(faulty.TurnsAway(is_too_much), Capability.REPLACE)
    for result in results(engine, from_files("replace-price")):
        assert result.outcome is Outcome.PASSED
        if engine.refusals > 3:
            return
    pytest.fail("nothing extreme was sent")


@pytest.mark.parametrize(
    ("id", "is_too_much"),
    [
        ("adjust-post-only-bulk-buy.message", lambda x, _: x.qty > 25_000 and x.quote),
        ("width-narrows-on-every-path.order", lambda x, _: x.qty > 25_000 and not x.price),
        (
            "credit-counts-every-fill",
            lambda x, engine: sum(each.firm == x.firm for each in engine.orders.values()) > 200,
        ),
    ],
    ids=["quotes", "market orders", "one firm's orders"],
)
def test_a_cap_may_be_for_one_kind_of_order(id, is_too_much):
    engine = faulty.TurnsAway(lambda x, engine: hasattr(x, "firm") and is_too_much(x, engine))
    scenarios = [each for each in bundled() if each.id == id]
    assert list(failures(engine, scenarios, seed=2, suite=bundled())) == []
    assert engine.refusals


@pytest.mark.parametrize(
    ("most", "outcome"), [(25_000, Outcome.NOT_SUPPORTED), (0, Outcome.FAILED)]
)
def test_a_written_order_may_be_turned_away_only_if_it_is_extreme(most, outcome):
    scenarios = [each for each in bundled() if each.id == "round-lot-of-any-size"]
    engine = faulty.TurnsAway(lambda order, _: order.qty > most if most else order.qty < 5_000)
    assert [each.outcome for each in results(engine, scenarios, count=0)] == [outcome]


def is_quote(command):
    return getattr(command, "quote", False)


@pytest.mark.parametrize(
    ("id", "is_too_much"),
    [
        ("adjust-multiple-lies-dormant.larger", lambda x, _: x.qty > 50_000 and type(x) is Replace),
        ("stock.ioc-balance-cancelled.buy", lambda x, _: x.qty > 5_000),
        ("adjust-bulk-locks-away", lambda x, _: is_quote(x) and x.qty * x.price > 5e6 * DOLLAR),
    ],
    ids=["changes alone", "mild transformations that add up", "a quote's value"],
)
def test_a_cap_may_be_met_by_any_road(id, is_too_much):
    engine, scenarios = faulty.TurnsAway(is_too_much), [x for x in bundled() if x.id == id]
    assert list(failures(engine, scenarios, suite=bundled())) == []
    assert engine.refusals


def test_a_rule_that_rejects_a_written_order_is_no_cap():
    scenarios = [each for each in bundled() if each.id.startswith("mdo-large-offset")][:1]
    for is_for_all, outcome in ((True, Outcome.NOT_SUPPORTED), (False, Outcome.FAILED)):
        engine = faulty.TurnsAway(
            lambda x, _, all=is_for_all: x.price > 500 * DOLLAR and (all or x.mdo)
        )
        assert [each.outcome for each in results(engine, scenarios, count=0)] == [outcome]


def test_an_engine_may_not_turn_away_what_is_ordinary(tmp_path):
    engine = faulty.TurnsAway(lambda order, engine: order.qty > 200)
    assert any(failures(engine, from_text(ONE_TRADE, tmp_path)))


def test_cboes_restrictions_fail_no_variation():
    scenarios = random.Random(1).sample(bundled(), 60)
    assert list(failures(EveryRestriction(), scenarios, suite=bundled())) == []


def test_the_reference_passes_under_other_readings():
    dice = random.Random(2)
    readings = {name: dice.choice(list(each.choices)) for name, each in CATALOGUE.readings.items()}
    scenarios, profile = dice.sample(bundled(), 100), Profile(readings=readings)
    ran = list(results(ReferenceAdapter(), scenarios, profile=profile, suite=bundled()))
    assert {each.outcome for each in ran} == {Outcome.PASSED}
    assert sum(each.variations for each in ran) > 1.8 * len(ran)


def test_what_is_drawn_does_not_depend_on_what_else_runs():
    def sent(scenarios, seed):
        engine = Recorder()
        *_, _ = results(engine, scenarios[:-1], seed, suite=bundled())
        engine.commands.clear()
        *_, _ = results(engine, scenarios[-1:], seed, suite=bundled())
        return engine.commands

    one, other, last = from_files("cancel")[:3]
    assert sent([one, last], 5) == sent([other, last], 5) != sent([one, last], 6)


def test_one_id_fails_as_it_does_in_a_larger_run(monkeypatch):
    monkeypatch.setattr(
        "bookcheck.reports.whole_run.open_adapter", lambda *_: faulty.SizesIn16Bits()
    )

    def run(*ids):
        layers = Layers(seed=3, soak=0)
        return run_suite(Profile(), CATALOGUE, bundled(), Scope(None, ids=ids), layers=layers)

    whole = run(*(each.id for each in from_files("price-time")[:6]))
    failed = [each for each in whole.scenarios if each.failure][-1]
    assert run(failed.id).scenarios[0].failure.replay == failed.failure.replay


def test_a_slow_connection_gets_nothing_long_and_no_waiting():
    engine = Recorder()
    ran = list(results(engine, from_files("price-time"), count=1, light=True, suite=bundled()))
    assert len(engine.commands) < 40 * len(ran)
    assert not any(isinstance(each, AdvanceClock) for each in engine.commands)


def test_variations_can_be_sent_to_a_worker():
    variations = Variations(Profile(), CATALOGUE, bundled()[:3], 7, 2)
    assert pickle.loads(pickle.dumps(variations)).seed == 7
