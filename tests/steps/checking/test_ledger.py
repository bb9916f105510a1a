"""Each invariant fires on a misbehaving engine, and stays quiet on a lawful one."""

import pytest

from bookcheck.adapters.interface import EngineError
from bookcheck.protocol.commands import AwayMarket, Cancel, NewOrder, Replace, TimeInForce
from bookcheck.protocol.events import (
    Accepted,
    Cancelled,
    ChangeRejected,
    Queued,
    Rejected,
    Replaced,
    Repriced,
    Trade,
    Triggered,
)
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.ledger import Ledger

LOW, MID, HIGH = map(Price.parse, ("0.90", "1.00", "1.10"))
OK = Accepted("B")


def buy(qty=10, price=MID, **terms):
    return NewOrder("B", Side.BUY, qty, price, "B", **terms)


@pytest.fixture
def ledger():
    """S offers 10 at 1.00, and GONE has been withdrawn."""
    ledger = Ledger()
    for id in ("S", "GONE"):
        ledger.apply(NewOrder(id, Side.SELL, 10, MID, id), [Accepted(id)])
    ledger.apply(Cancel("GONE"), [Cancelled("GONE", qty=10)])
    return ledger


@pytest.mark.parametrize(
    ("command", "reply", "words"),
    [
        (buy(20), [OK, Trade("B", "S", 11, MID)], "S traded 11 with only 10 open"),
        (buy(5), [OK, Trade("B", "S", 6, MID)], "B traded 6 with only 5 open"),
        (buy(), [OK, Trade("B", "S", 0, MID)], "a quantity of 0"),
        (buy(), [OK, Trade("B", "S", -1, MID)], "a quantity of -1"),
        (buy(), [OK, Trade("B", "S", 1, Price(0))], "a price of 0.00"),
        (buy(0), [OK], "accepted with a quantity of 0"),
        (buy(), [OK, Trade("S", "B", 1, MID)], "S is a sell, but traded as the buyer"),
        (buy(), [OK, Trade("B", "B", 1, MID)], "B is a buy, but traded as the seller"),
        (buy(symbol="X"), [OK, Trade("B", "S", 1, MID)], "B in X traded with S in TEST"),
        (buy(), [OK, Trade("B", "S", 1, HIGH)], "B traded at 1.10, through its limit"),
        (buy(), [OK, Trade("B", "S", 1, LOW)], "S traded at 0.90, through its limit"),
        (buy(), [OK, Repriced("B", HIGH)], "ranked at 1.10, through its limit"),
        (buy(), [OK, Repriced("B", Price(0))], "ranked at 0.00"),
        (buy(), [OK, Trade("B", "GONE", 1, MID)], "GONE was withdrawn by its user, and then it"),
        (buy(), [OK, Trade("B", "S", 10, MID), Cancelled("B")], "B has traded in full"),
        (buy(), [Rejected("B"), OK], "B was rejected, and then it was accepted"),
        (Cancel("GONE"), [Cancelled("GONE")], "acted again"),
        (buy(), [OK, Rejected("GONE")], "acted again"),
        (buy(), [OK, Repriced("GONE", MID)], "acted again"),
        (buy(), [OK, Triggered("GONE")], "acted again"),
        (buy(), [OK, Queued("GONE", MID)], "acted again"),
        (buy(time_in_force=TimeInForce.IOC), [OK], "B is IOC, but 10 of it was left open"),
        (buy(time_in_force=TimeInForce.FOK), [OK], "B is FOK, but 10 of it was left open"),
        (
            buy(20, time_in_force=TimeInForce.FOK),
            [OK, Trade("B", "S", 10, MID), Cancelled("B")],
            "B is FOK, but traded in part",
        ),
        (buy(20, all_or_none=True), [OK, Trade("B", "S", 10, MID)], "B is AON, but traded in"),
        (Cancel("S"), [Cancelled("S", qty=9)], "had 10 open, but 9 was cancelled"),
        (Cancel("S"), [], "did not answer the request to withdraw S"),
        (Replace("S", 5, MID), [], "did not answer the request to change S"),
        (Replace("S", 5, MID), [Replaced("S", 6, MID)], "asked for 5 at 1.00"),
        (Replace("S", 5, MID), [Replaced("S", 5, HIGH)], "asked for 5 at 1.00"),
        (Replace("S", 0, MID), [Replaced("S", 0, MID)], "left open with a quantity of 0"),
        (buy(), [OK, Replaced("S", 5, MID)], "its user had not asked"),
    ],
)
def test_an_invariant_fires(ledger, command, reply, words):
    with pytest.raises(InvariantError, match=words):
        ledger.apply(command, reply)


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ([], "neither accepted nor rejected B"),
        ([OK, OK], "accepted B twice"),
        ([Trade("B", "S", 1, MID), OK], "before the engine had accepted it"),
        ([OK, Trade("B", "WHO", 1, MID)], "'WHO', an order it never had"),
        ([OK, Cancelled("WHO")], "an order it never had"),
        ([OK, ChangeRejected("S")], "nobody asked for"),
    ],
)
def test_a_broken_protocol_is_an_engine_error(ledger, reply, words):
    with pytest.raises(EngineError, match=words):
        ledger.apply(buy(), reply)


def test_a_rejection_does_not_answer_a_cancel(ledger):
    with pytest.raises(EngineError, match="refused with 'change_rejected'"):
        ledger.apply(Cancel("S"), [Rejected("S")])


def test_an_incoming_order_may_not_trade_through_the_away_market(ledger):
    ledger.apply(AwayMarket(None, LOW), [])
    with pytest.raises(InvariantError, match=r"B traded at 1\.00, through the away market"):
        ledger.apply(buy(), [OK, Trade("B", "S", 1, MID)])


def test_a_quote_inherits_the_excuse_of_the_one_that_it_replaces(ledger):
    ledger.apply(NewOrder("OLD", Side.BUY, 10, LOW, "B", quote=True), [Accepted("OLD")])
    ledger.apply(AwayMarket(None, Price.parse("0.50")), [])
    ledger.apply(buy(5, price=LOW, quote=True), [OK, Cancelled("OLD")])
    taker = NewOrder("T", Side.SELL, 5, LOW, "T")
    ledger.apply(taker, [Accepted("T"), Trade("B", "T", 5, LOW)])
    assert ledger.orders["B"].open == 0


def test_a_crossed_away_market_protects_nothing(ledger):
    ledger.apply(AwayMarket(HIGH, LOW), [])
    ledger.apply(buy(), [OK, Trade("B", "S", 1, MID)])
    assert ledger.orders["S"].open == 9


def test_an_order_that_the_away_market_moved_through_may_trade_at_its_price(ledger):
    ledger.apply(AwayMarket(HIGH, None), [])
    ledger.apply(AwayMarket(Price.parse("1.20"), None), [])
    ledger.apply(buy(), [OK, Trade("B", "S", 1, MID)])
    assert [order.open for order in ledger.resting()] == [9, 9]


def test_an_order_that_came_to_rest_through_the_away_market_has_no_excuse(ledger):
    ledger.apply(AwayMarket(HIGH, None), [])
    ledger.apply(NewOrder("LATE", Side.SELL, 10, MID, "LATE"), [Accepted("LATE")])
    ledger.apply(AwayMarket(Price.parse("1.20"), None), [])
    with pytest.raises(InvariantError, match=r"LATE traded at 1\.00, through the away market"):
        ledger.apply(buy(), [OK, Trade("B", "LATE", 1, MID)])


@pytest.mark.parametrize(
    ("event", "rests"),
    [
        (Trade("B", "S", 4, MID), (6, "market")),
        (Repriced("B", LOW), (10, "0.90")),
        (Triggered("B"), (10, "market")),
    ],
)
def test_a_stop_is_on_the_book_once_it_acts(ledger, event, rests):
    ledger.apply(buy(price=None, stop_price=MID), [OK])
    assert [order.id for order in ledger.book()] == ["S"]
    ledger.apply(AwayMarket(None, None), [event])
    assert (ledger.book()[1].qty, ledger.book()[1].price) == rests


@pytest.mark.parametrize(("limit", "ranked"), [(MID, LOW), (HIGH, HIGH)])
def test_only_a_new_limit_moves_the_ranked_price(ledger, limit, ranked):
    ledger.apply(buy(), [OK, Repriced("B", LOW)])
    ledger.apply(Replace("B", 5, limit), [Replaced("B", 5, limit)])
    assert (ledger.orders["B"].open, ledger.orders["B"].price) == (5, ranked)
