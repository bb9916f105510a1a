"""An engine that follows Cboe's restrictions fails no binding scenario for it."""

import pytest

from bookcheck.adapters.reference import ReferenceAdapter

from .restricted_engines import RESTRICTIONS, EveryRestriction
from .suite_support import sweep

GTH = "an option series on Cboe with:\n| session | GTH |"
OPTION = "an option series on Cboe"
# For each: the capabilities without which it cannot come into play, and steps that it changes.
CASES = {
    "StopsInRthOnly": (
        {"stop", "stop-limit"},
        [
            f"{GTH}; the book holds:\n|id|side|qty|price|terms|\n|X1|buy|1|1.00|stop 1.10|"
            "; the book is empty",
            f"{OPTION}; X1 buys 1 at 1.00, stop 1.10, GTC; the RTH session ends"
            "; the GTH session opens; a trade prints away at 1.10; X1 rests with 1 at 1.00",
        ],
    ),
    "LastingStops": (
        {"stop", "stop-limit"},
        [f"{OPTION}; X1 buys 1 at 1.00, stop 1.10, IOC; the book is empty"],
    ),
    "DayOrdersOnBulkPorts": (
        {"quotes", "bulk-port"},
        [f"{OPTION}; Q1 buys 1 at 1.00, quote, GTC; Q1 rests with 1 at 1.00"],
    ),
    "PostOnlyOnBulkPorts": (
        {"quotes", "bulk-port"},
        [f"{OPTION}; B1 buys 1 at 1.00, bulk port; B1 rests with 1 at 1.00"],
    ),
    "EarlyOnClose": (
        {"on-close"},
        [
            f"{OPTION} with:\n| drill-through buffer | 0.10 |; S1 sells 1 at 1.00"
            "; S2 sells 1 at 1.50, GTC; B1 buys 2 at 1.50, on close; the RTH session ends"
            "; the trades are:\n|buy|sell|qty|price|\n|B1|S1|1|1.00|; B1 is cancelled or rejected"
        ],
    ),
    "CollaredMarketOrders": (
        {"market", "stop"},
        [
            "a stock on EDGX; S1 sells 100 at 20.00; S2 sells 100 at 21.01; B1 buys 200 at market"
            "; the trades are:\n|buy|sell|qty|price|\n|B1|S1|100|20.00|\n|B1|S2|100|21.01|"
        ],
    ),
}


def failures(engine, scenarios):
    return list(filter(None, (sweep.why_it_fails(e, e.readings, engine()) for e in scenarios)))


@pytest.mark.parametrize("name", CASES)
def test_one_restriction_fails_nothing(name):
    needs, _ = CASES[name]
    scenarios = [each for each in sweep.binding_scenarios() if each.needs & needs]
    assert scenarios
    assert failures(RESTRICTIONS[name], scenarios) == []


def test_all_the_restrictions_together_fail_nothing():
    assert set(RESTRICTIONS) == {*CASES, "EveryRestriction"}
    assert failures(EveryRestriction, sweep.binding_scenarios()) == []


@pytest.mark.parametrize("name", CASES)
def test_a_scenario_that_ignored_the_restriction_would_fail(name, tmp_path):
    written = (
        f"Scenario: S\n* {steps.replace('; ', chr(10) + '* ')}\n" for steps in CASES[name][1]
    )
    (tmp_path / "bold.feature").write_text("Feature: F\n" + "".join(written))
    scenarios = sweep.load_scenarios(sweep.CATALOGUE, [tmp_path])
    assert failures(ReferenceAdapter, scenarios) == []
    for engine in (RESTRICTIONS[name], EveryRestriction):
        assert len(failures(engine, scenarios)) == len(scenarios)
