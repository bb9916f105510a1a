"""What a scenario needs of an engine, and which engines it is put to."""

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.steps.checking.outcomes import Outcome

CBOE = "an option series on Cboe"
TRADES = "the trades are:; | buy | sell | qty | price |"
OFFER, AWAY = "S1 sells 5 at 1.00", "the away market is none x 1.00"
DRILL = "| drill-through buffer | 0.10 |"
WIDTH = "100%, min 5.00, max 10.00"
BID = "B1 buys 5 at 1.00"


def market_with(settings):
    return f"{CBOE} with:; {settings}" if settings else CBOE


@pytest.mark.parametrize(
    ("settings", "steps", "needs"),
    [
        ("", f"{OFFER}; B1 buys 9 at 1.05; {TRADES}; |B1|S1|5|1|; B1 rests with 4 at 1.05", ""),
        ("", f"{BID}; B1 is changed to 5 at 1.02; B1 rests with 5 at 1.02", "replace"),
        ("", "B1 buys 5 at market, stop 1; B2 buys 5 at 1, stop 1, GTC", "stop stop-limit gtc"),
        ("", f"{BID}, customer, hidden, in XYZ", "capacity hidden symbols"),
        ("", f"{BID}, quote, displayed", "quotes"),
        ("", "B1 buys 5 at 1.005", "increments"),
        ("", f"{BID}; B1 rests with 5 at 0.99", "price-adjust"),
        ("", f"{BID}; S1 sells 5 at 0.90; {TRADES}; |B1|S1|5|0.99|", "price-adjust"),
        ("", f"{BID}, MDO; B1 rests with 5 at 0.99", "mdo"),
        (DRILL, "B1 buys 5 at 2.00; B1 rests with 5 at 1.10", "drill-through"),
        (
            DRILL,
            f"{AWAY}; B1 buys 5 at market; B1 rests with 5 at 0.99",
            "drill-through away-market market price-adjust",
        ),
        ("", f"{OFFER}; {BID}, post only", "post-only price-adjust"),
        ("", f"{OFFER}; {BID}, post only, cancel back", "post-only"),
        ("", f"{OFFER}; B1 buys 5 at 0.99, post only", "post-only"),
        ("", f"{OFFER}; S1 is withdrawn; {BID}, post only", "post-only"),
        (
            "",
            f"{OFFER}; B1 buys 5 at 0.99, post only; B1 is changed to 5 at 1",
            "post-only replace price-adjust",
        ),
        ("", f"{OFFER}, quote; {BID}, quote", "quotes price-adjust"),
        ("", f"{OFFER}; {BID}, quote", "quotes"),
        ("", f"{AWAY}; {BID}", "away-market price-adjust"),
        ("", f"{AWAY}; {BID}, IOC", "away-market ioc"),
        ("", f"{BID}; {AWAY}", "away-market"),
        ("", f"{AWAY}; {OFFER}; {BID}; {TRADES}; |B1|S1|5|1|", "away-market"),
        ("", f"the RTH session ends; {AWAY}; {BID}", "away-market sessions"),
        (
            "",
            f"the RTH session ends; {AWAY}; {BID}; the RTH session opens",
            "away-market sessions price-adjust",
        ),
        ("", "S1 sells 5 at market; S1 is cancelled or rejected", "market"),
        ("", "S1 sells 5 at market; S1 rests with 5 at 0.01", "market no-bid"),
        ("", f"S1 sells 5 at market; {BID}; {TRADES}; |B1|S1|5|0.01|", "market no-bid"),
        ("", f"{BID}; S1 sells 5 at market; {TRADES}; |B1|S1|5|1|", "market"),
        ("", f"S1 sells 5 at market, stop 1; {BID}; {TRADES}; |B1|S1|5|1|", "stop"),
        ("| increment | standard |", BID, "increments"),
        ("| allocation | pro-rata |; | overlays | PMM |", BID, "pro-rata entitlements"),
        ("| session | GTH |", "1 ms passes", "sessions clock"),
        ("", "the settings change to:; | round lot | 40 |", "configure round-lots"),
    ],
)
def test_needs_follow_from_the_steps(scenario, settings, steps, needs):
    derived = scenario(f"{steps}; nothing trades", market_with(settings)).needs
    assert derived - PLAIN_BOOK == set(map(Capability, needs.split()))


@pytest.mark.parametrize(
    ("market", "needs"),
    [("an option series on EDGX", "options pro-rata"), ("a stock on EDGX", "stocks price-time")],
)
def test_the_market_needs_its_product_and_allocation(scenario, market, needs):
    assert scenario("nothing trades", market).needs == set(map(Capability, needs.split()))


def test_an_engine_is_not_asked_what_it_has_not_declared(play):
    result = play(f"{BID}, FOK, AON; nothing trades", profile=Profile(capabilities=PLAIN_BOOK))
    assert (result.outcome, result.reason) == (Outcome.NOT_SUPPORTED, "needs aon, fok")


MARKET_ORDER = f"{OFFER}; B1 buys 5 at market; {TRADES}; |B1|S1|5|1|"
REACH = OFFER + "; B1 buys 5 at {}; " + TRADES + "; |B1|S1|5|1|"


@pytest.mark.parametrize(
    ("fixed", "settings", "steps", "runs"),
    [
        ({"drill-through buffer": "0.10"}, DRILL, MARKET_ORDER, True),
        ({"drill-through buffer": "published"}, DRILL, BID, False),
        ({"drill-through buffer": "none"}, DRILL, BID, False),
        ({"drill-through buffer": "published"}, "", REACH.format("1.10"), True),
        ({"drill-through buffer": "published"}, "", REACH.format("1.11"), False),
        ({"drill-through buffer": "published"}, "", MARKET_ORDER, False),
        ({"drill-through period": "2 seconds"}, "", BID, True),
        ({"drill-through period": "2 seconds"}, DRILL, BID, False),
        ({"market width": WIDTH}, "", BID, True),
        ({"market width": WIDTH}, "", MARKET_ORDER, False),
        ({"bulk fat finger": WIDTH}, "", BID, True),
        ({"bulk fat finger": WIDTH}, "", f"{BID}, quote", False),
        ({"overlays": "customer"}, "", BID, True),
        ({"overlays": "customer"}, "", f"{BID}, customer", False),
        ({"increment": "standard"}, "", BID, True),
        ({"increment": "standard"}, "", "B1 buys 5 at 1.01", False),
        ({"allocation": "pro-rata"}, "", BID, False),
        ({"round lot": "40"}, "", BID, True),
    ],
)
def test_fixed_settings_run_what_they_cannot_change(play, fixed, settings, steps, runs):
    declared = frozenset(Capability) - {Capability.CONFIGURE}
    profile = Profile(settings=fixed, capabilities=declared)
    result = play(f"{steps}; nothing trades", profile=profile, market=market_with(settings))
    assert result.outcome is (Outcome.PASSED if runs else Outcome.NOT_SUPPORTED)
    assert runs or f"the profile fixes {next(iter(fixed))}" in result.reason


def test_a_fixed_setting_declares_its_capability(play):
    profile = Profile(settings={"drill-through buffer": "0.10"}, capabilities=PLAIN_BOOK)
    result = play(f"{BID}; nothing trades", profile=profile, market=market_with(DRILL))
    assert result.outcome is Outcome.PASSED
